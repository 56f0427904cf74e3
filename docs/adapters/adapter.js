// The case ell = 1 in JavaScript, in doubles:
//   byzsel judge --persistent --max-ell 1 --tolerance 1e-9 -- node adapter.js

// Theorem 2: level the heights of the best prefix. Put your own code here.
function solve(values, t) {
  let H = 0;
  let best = { value: 0 };
  values.forEach((v, j) => {
    H += 1 / v;
    if ((j + 1 - t) / H > best.value) best = { value: (j + 1 - t) / H, last: j, H };
  });
  return { value: best.value, marginals: values.map((v, j) => (j <= best.last ? 1 / (v * best.H) : 0)) };
}

require("readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const { id, values, t } = JSON.parse(line);
    console.log(JSON.stringify({ id, ...solve(values, t) }));
  });

// The case ell = 1 in JavaScript, in doubles and in linear time:
//   byzsel judge --persistent --max-ell 1 --tolerance 1e-9 --scale -- node adapter.js

// Theorem 2: level the heights of the best prefix. Put your own code here.
function solve(values, t) {
  let H = 0; // the sum of 1/value over the prefix
  let best = { value: 0, size: 0, H };
  for (let size = 1; size <= values.length; size++) {
    H += 1 / values[size - 1];
    const value = (size - t) / H;
    if (value > best.value) best = { value, size, H };
  }
  const marginals = values.map((value, i) => (i < best.size ? 1 / (value * best.H) : 0));
  return { value: best.value, marginals };
}

require("readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const { id, values, t } = JSON.parse(line);
    console.log(JSON.stringify({ id, ...solve(values, t) }));
  });

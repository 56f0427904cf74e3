"use strict";
// The activities that turn on one number: a prefix's length, the dual's T, and the level.

// Theorem 2.
function lengthenThePrefix(lesson) {
  const { v, t, H } = lesson;
  const vessels = new Vessels(lesson, { reach: lesson.highestLevel });
  const [verdict, tried] = [new Verdict(), div("")];
  const earns = (i) => Fraction.of(i - t).over(H[i]);
  vessels.svg.classList.add("flowing");

  const stepper = new Stepper(v.length - t - 1, "Add a box", (place) => {
    const i = t + 1 + place;
    const level = ONE.over(H[i]);
    vessels.show(waterFill(v, 1, level), { emptied: range(t), level });
    const lengths = range(place + 1)
      .map((j) => t + 1 + j)
      .slice(-5);
    const row = (length) => [length, brief(ONE.over(H[length])), brief(earns(length))];
    tried.replaceChildren(tableOf("Prefixes", ["length", "height", "guarantee"], lengths.map(row)));
    const trend = ["That is less than before.", "That is as before.", "That is more than before."];
    verdict.say(
      `The prefix of length ${i} stands at ${brief(level)}, and guarantees `,
      `(${i} − ${t}) × ${brief(level)} = `,
      bold("ours", inWords(earns(i))),
      ". ",
      place > 0 ? trend[1 + earns(i).compare(earns(i - 1))] : "",
    );
  });
  stepper.set(0);
  return activity([vessels], stepper.element, verdict.element, tried);
}

// Lemma 5.
function dragTheBound(lesson) {
  const { v, t, optimum } = lesson;
  const most = simplestBetween(optimum.times(5).over(4), optimum.times(3).over(2));
  const marks = prefixRoots(lesson);
  const start = simplestBetween(optimum.over(2), optimum.times(2).over(3));
  const depth = greatest(prefixSums(lesson, start).map((each) => each.times(-1)))
    .times(5)
    .over(4);
  const bars = new Bars(v.length, depth.times(-1), depth);
  const [verdict, dual] = [new Verdict(), div("dual")];

  const onChange = (T) => {
    const S = prefixSums(lesson, T);
    showPrefixSums(bars, S);
    dual.replaceChildren(dualTable(lesson, S));
    verdict.say(`At T = ${inWords(T)} `, ...feasibilityInWords(lesson, T, S));
  };
  const dial = new Dial({ name: "Bound T", most, marks, onChange });
  dial.set(start);
  const buttons = div("controls", ...dial.steppers("zero"));
  const folded = element(
    "details",
    { open: v.length <= 5 },
    element("summary", {}, "The dual"),
    dual,
  );
  return activity([bars], dial.element, buttons, verdict.element, folded);
}

// Each condition of the dual, and the most that it and those before it leave for y_i ≥ 0.
function dualTable({ v, t }, S) {
  const y = (i) => element("span", {}, "y", element("sub", {}, i));
  const row = (value, j) => {
    const [factor, earns] = [brief(value), j >= t ? brief(value) : "0"];
    const condition = [`T − ${factor} `, y(j + 1), ` + ${factor} `, y(j), ` ≥ ${earns}`];
    const cells = [condition, ["0 ≤ ", y(j + 1), ` ≤ ${brief(S[j], 11)}`]];
    const className = S[j].below(0) ? "failing" : "";
    return { cells: cells.map((words) => element("span", {}, ...words)), className };
  };
  return tableOf("The dual", ["condition", "so far it needs"], v.map(row));
}

function feasibilityInWords({ t, optimum }, T, S) {
  if (T.above(optimum)) {
    const slack = ": no lottery guarantees more. But every prefix sum is positive, so T can fall.";
    return ["the dual is ", bold("ours", "feasible"), slack];
  }
  if (T.equals(optimum)) {
    const i = 1 + S.findIndex((each, j) => j >= t && each.equals(0));
    const tight = `. The prefix sum of length ${i} is 0, so that flat prefix guarantees exactly T.`;
    return ["the dual is ", bold("best", "feasible, and T is the least such bound"), tight];
  }
  const [lowest] = placesOfGreatest(
    S.map((each) => each.times(-1)),
    1,
  );
  return [
    "the dual is ",
    bold("theirs", "not feasible"),
    `. The prefix sum of length ${lowest + 1} is ${brief(S[lowest])}, `,
    "so that flat prefix guarantees more than T.",
  ];
}

// The vessels and the curve, side by side, showing the same level.
class LinkedPictures {
  constructor(lesson) {
    this.lesson = lesson;
    this.vessels = new Vessels(lesson, { reach: lesson.highestLevel, hasJug: true, width: 540 });
    this.curve = new Curve(lesson);
    this.canvases = [this.vessels, this.curve];
  }

  // The result is the marginals at that level.
  show(level, { hasHandle = false, corners } = {}) {
    const { v, t, ell } = this.lesson;
    const p = waterFill(v, ell, level);
    const jug = Fraction.of(ell).minus(sum(p));
    this.vessels.show(p, { emptied: range(t), level, jug, hasHandle });
    this.curve.show({ level, value: guaranteeOf(v, t, p) }, corners);
    return p;
  }
}

// Definition 9.
function dragTheLevel(lesson) {
  const { v, t, highestLevel } = lesson;
  const pictures = new LinkedPictures(lesson);
  const { vessels, curve } = pictures;
  const [verdict, exact] = [new Verdict(), new ExactNumbers(lesson)];

  const onChange = (level) => {
    const p = pictures.show(level, { hasHandle: true });
    exact.show(p);
    verdict.say(...replyInWords(lesson, p), gapInWords(lesson, guaranteeOf(v, t, p)));
  };
  const marks = curve.corners.map(({ level }) => level);
  const dial = new Dial({ name: "Level E", most: highestLevel, marks, onChange });
  vessels.onDrag("upright", ({ y }) => dial.drag((FLOOR - y) / vessels.pixels(highestLevel)));
  curve.onDrag("across", ({ x }) => dial.drag((x - curve.left) / (curve.right - curve.left)));
  dial.set(lesson.level);
  const best = button("Best level", () => dial.set(lesson.best.level));
  const buttons = div("controls", ...dial.steppers("breakpoint"), best);
  return pairedActivity(pictures.canvases, dial.element, buttons, verdict.element, exact.element);
}

// Lemma 11.
function runTheSweep(lesson) {
  const { trace } = lesson;
  const comparison = compareSweeps(lesson);
  const pictures = new LinkedPictures(lesson);
  const [verdict, difference, tables] = [new Verdict(), new Verdict(), div("side-by-side")];
  const parting = comparison?.doPart ? comparison.printed.length - 1 : Infinity;
  pictures.vessels.svg.classList.add("flowing");

  const stepper = new Stepper(trace.length - 1, "Next breakpoint", (place) => {
    pictures.show(trace[place].level, { corners: trace.slice(0, place + 1) });
    const versions = [["As repaired", trace]];
    if (comparison) versions.unshift(["As printed", comparison.printed]);
    const table = ([name, states]) => sweepTable(name, states.slice(0, place + 1), parting);
    tables.replaceChildren(...versions.map(table));
    verdict.say(...breakpointInWords(lesson, place));
    if (!comparison) difference.say("The paper's pseudocode is meant only for 1 ≤ t, ℓ < n.");
    else if (place >= parting) difference.say(...partingInWords(lesson, comparison));
    else difference.say(place < stepper.last ? "So far the two agree." : "The two never part.");
  });
  stepper.set(0);
  const controls = [stepper.element, verdict.element, difference.element, tables];
  return pairedActivity(pictures.canvases, ...controls);
}

function sweepTable(name, states, parting) {
  const tableRows = states.map(({ level, k, i, value }, j) => ({
    cells: [j + 1, brief(level, 11), k, i, brief(value, 11)],
    className: j === parting ? "failing" : "",
  }));
  const table = tableOf(name, ["step", "E", "k", "i", "X"], tableRows.slice(-6));
  table.querySelector("table").createCaption().textContent = name;
  return table;
}

function breakpointInWords(lesson, place) {
  const { level, value, i, gain } = lesson.trace[place];
  const here = [`At E = ${brief(level)} the guarantee is `, bold("ours", inWords(value)), ". "];
  if (i < lesson.v.length) {
    const below = `Below it the water runs into box ${lesson.box(i)}`;
    return [...here, `${below}, and the gain is ${brief(gain)} a unit.`];
  }
  const best = `The best level was ${brief(lesson.best.level)}, with ${brief(lesson.optimum)}.`;
  return [...here, "Every box is saturated, so the sweep stops. ", bold("best", best)];
}

function partingInWords({ optimum }, { printed, result, lags }) {
  const cause = lags
    ? "The printed loop stops raising k at n − 1, so it misses the last box."
    : "The printed version expects a box at the level that the water has not reached.";
  let outcome = "Run on, it still finds the optimum here.";
  if (result === null) outcome = "Run on, it never ends, since its k cannot reach n.";
  else if (!result.equals(optimum)) {
    outcome = `Run on, it reports ${inWords(result)}, but the optimum is ${inWords(optimum)}.`;
  }
  return [bold("theirs", `They part at step ${printed.length}.`), ` ${cause} ${outcome}`];
}

"use strict";
// The controls that move water: among slices, along a prefix, and with the level. See play.js.

// Lemma 5: share the water among the slices.
function shareAmongSlices(lesson, { facts: { h, next_h, rates }, show }) {
  const { v, H } = lesson;
  const verdict = new Verdict();
  const [best] = placesOfGreatest(rates, 1);
  const cards = v.map((_, j) => ({ name: `Slice ${j + 1}`, detail: "water", hue: j % 5 }));
  const chances = new Chances(cards, 1, (water) => {
    const heights = stacked(lesson, water).slice(0, -1);
    const p = heights.map((height, j) => height.over(v[j]));
    if (chances.unspent.below(0)) return verdict.say(chances.overspending());
    show({ p, h: heights });
    const earns = guaranteeOf(v, lesson.t, p);
    verdict.say("The guarantee is ", bold("ours", inWords(earns)), ". ", gapInWords(lesson, earns));
  });
  const step = () => {
    const order = placesOfGreatest(rates, v.length).slice(1);
    const worst = order.findLast((j) => chances.p[j].above(0));
    if (worst === undefined) return false;
    const { p } = chances;
    chances.set(p.with(best, p[best].plus(p[worst])).with(worst, ZERO));
    return true;
  };
  const restart = () => chances.set(h.map((x, j) => x.minus(next_h[j]).times(H[j + 1])));
  restart();
  const buttons = [mainButton("Move the worst slice", step), button("Start again", restart)];
  return { elements: [chances.element, div("controls", ...buttons), verdict.element], step };
}

// Lemma 5: the dual's T.
function dragTheBound(lesson, { facts: { rates }, show }) {
  const { optimum } = lesson;
  const most = simplestBetween(optimum.times(5).over(4), optimum.times(3).over(2));
  const verdict = new Verdict();
  const onChange = (T) => {
    const S = prefixSums(lesson, T);
    const failing = counted(range(S.length).filter((j) => S[j].below(0)));
    show({ S, failing, scale: greatest(prefixSums(lesson, most)) });
    if (failing.length) {
      verdict.say(bold("theirs", "Not a bound:"), ` slice ${failing[0]} has a greater rate.`);
    } else if (T.equals(optimum)) verdict.say(bold("best", "The least bound:"), " one sum is 0.");
    else verdict.say(bold("ours", "A bound,"), " but T can fall.");
  };
  const dial = new Dial({ name: "Bound T", most, marks: rates, onChange });
  dial.set(simplestBetween(optimum.times(2).over(3), optimum.times(19).over(20)));
  const step = () => {
    const isNew = !dial.x.equals(optimum);
    dial.set(optimum);
    return isNew;
  };
  return { elements: [dial.element, verdict.element], step };
}

// Theorem 2.
function lengthenThePrefix(lesson, { show }) {
  const { v, t, H } = lesson;
  const [verdict, tried] = [new Verdict(), div("")];
  const earns = (i) => Fraction.of(i - t).over(H[i]);
  const stepper = new Stepper(v.length - t - 1, "Add a box", (place) => {
    const i = t + 1 + place;
    show(flat(lesson, i));
    const lengths = range(i + 1).slice(Math.max(t + 1, i - 3));
    const row = (length) => [Fraction.of(length), ONE.over(H[length]), earns(length)];
    const rows = alike(lengths.map(row), [11, 11, 11]);
    tried.replaceChildren(tableOf("Prefixes", ["length", "height", "guarantee"], rows));
    const trend = ["That is less than before.", "That is as before.", "That is more than before."];
    verdict.say(
      `The length ${i} guarantees `,
      bold("ours", inWords(earns(i))),
      ". ",
      place > 0 ? trend[1 + earns(i).compare(earns(i - 1))] : "",
    );
  });
  stepper.set(0);
  return { elements: [stepper.element, verdict.element, tried], step: () => stepper.step() };
}

// Definition 9, and with the curve beside it lemma 11, which starts at the highest level.
function dragTheLevel(lesson, { sketches: [{ canvas: vessels }, curve], show }) {
  const { trace, highestLevel } = lesson;
  const verdict = new Verdict();
  const least = curve ? trace.at(-1).level : ZERO; // the sweep, and so the curve, ends there
  const onChange = (level) => {
    if (level.below(least)) return dial.set(least);
    const water = pouredTo(lesson, level);
    show(water);
    verdict.say(...replyInWords(lesson, water.p), gapInWords(lesson, water.value));
  };
  const marks = trace.map(({ level }) => level);
  const dial = new Dial({ name: "Level E", most: highestLevel, marks, onChange });
  vessels.onDrag("upright", ({ y }) => dial.drag((FLOOR - y) / vessels.pixels(highestLevel)));
  curve?.canvas.onDrag("across", ({ x }) => dial.drag(curve.shareAt(x)));
  dial.set(curve ? highestLevel : lesson.level);
  const step = () => {
    const lower = marks.find((mark) => mark.below(dial.x));
    if (lower) dial.set(lower);
    return Boolean(lower);
  };
  const best = button("Best level", () => dial.set(lesson.best.level));
  const buttons = div("controls", mainButton("Next breakpoint", step), best);
  return { elements: [div("in-a-row", dial.element, buttons), verdict.element], step };
}

// Lemma 11's pseudocode, run. After each line: its number, and the variables as they then stand.
function* sweepByLines({ v, t, ell, H, trace }) {
  const u = marksOf(v, ell, H);
  const now = { E: trace[0].level, G: trace[0].value, k: t + 1 };
  const after = (number, changes) => ({ number, ...Object.assign(now, changes) });
  yield after(1);
  for (;;) {
    while (now.k < v.length && u[now.k].atLeast(now.E)) now.k += 1;
    yield after(2);
    const { E, G, k } = now;
    const r = Fraction.of(ell).minus(E.times(H[k]));
    const [i, f] = [Math.min(v.length, k + Number(r.floor().n)), r.fractionalPart()];
    yield after(3, { r, i, f });
    yield after(4);
    if (i === v.length) return;
    const ε = E.minus(u[k]).min(ONE.minus(f).over(H[k]));
    yield after(5, { ε });
    yield after(6, { G: G.plus(ε.times(v[i].times(H[k]).minus(k - t))) });
    yield after(7, { E: E.minus(ε) });
  }
}

// The remote takes the first round line by line, and then a round at a time.
function runTheSweep(lesson, { show, slide }) {
  const states = [...sweepByLines(lesson)];
  const [lines, verdict] = [[...slide.querySelectorAll(".lined-up tr")], new Verdict()];
  const stepper = new Stepper(states.length - 1, "Next line", (place) => {
    const { number, ...now } = states[place];
    lines.forEach((row, j) => (row.ariaCurrent = j + 1 === number ? "step" : null));
    show({ ...pouredTo(lesson, now.E), k: now.k, i: now.i ?? 0 });
    const numbers = Object.values(now).map((x) => Fraction.of(x));
    const [words] = alike([numbers], Array(numbers.length).fill(9));
    const pairs = Object.keys(now).map((name, j) => `${name}\u00a0=\u00a0${words[j]}`);
    const { level, value } = lesson.best;
    const result = bold("best", `It returns E = ${brief(level)}, with G = ${brief(value)}.`);
    verdict.say(`After line ${number}: `, place === stepper.last ? result : pairs.join(", "));
  });
  stepper.set(0);
  const step = () => {
    const hasMore = stepper.step();
    while (stepper.place > 7 && states[stepper.place].number !== 4) stepper.step();
    return hasMore;
  };
  return { elements: [stepper.element, verdict.element], step };
}

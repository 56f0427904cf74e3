"use strict";
// The activities in which the student takes one side of the game, or drops the comb.
// Each takes a lesson, and returns the elements to show.

const DRAWS = 1000;

// Only boxes up to this value can escape the adversary, so a picture must show it clearly.
const firstSurvivor = ({ values, t }) => values[t] ?? ZERO;

// The game. Nothing gives the optimum away until the student asks for it.
function playTheGame(lesson, { adoptStrategy }) {
  const { values, t, ell } = lesson;
  const start = strategyOf(lesson);
  const vessels = new Vessels(lesson, { reach: firstSurvivor(lesson) });
  const verdict = new Verdict();
  let isRevealed = false;
  let record = ZERO;

  const chances = new Chances(lesson, ell, (p) => {
    const [emptied, guarantee] = [bestReply(values, t, p), guaranteeOf(values, t, p)];
    const { unspent } = chances;
    vessels.show(p, { emptied });
    chances.mark(emptied);
    setUsable(adopt, unspent.atLeast(0));
    if (unspent.below(0)) return verdict.say(chances.overspending());
    record = record.max(guarantee);
    verdict.say(
      ...replyInWords(lesson, p),
      isRevealed ? gapInWords(lesson, guarantee) : `Your best so far is ${inWords(record)}. `,
      unspent.above(0) ? `Unspent: ${inWords(unspent)}.` : "",
    );
  });
  const reveal = button("Reveal the optimum", () => {
    isRevealed = true;
    chances.set(lesson.marginals);
  });
  const adopt = button("Start the proofs from this strategy", () => {
    if (chances.unspent.atLeast(0)) adoptStrategy(lesson.inInputOrder(chances.p));
  });
  chances.set(start);
  const buttons = div(
    "controls",
    reveal,
    button("Start again", () => chances.set(start)),
    adopt,
  );
  return activity([vessels], chances.element, verdict.element, buttons);
}

// Theorem 1.
function pickATeam(lesson) {
  const { values, n, t, ell } = lesson;
  const vessels = new Vessels(lesson, { reach: firstSurvivor(lesson) });
  const verdict = new Verdict();
  const best = sum(values.slice(t, ell));
  const choice = new Choice(lesson, "Open", [], (team) => {
    const p = range(n).map((rank) => (team.includes(rank) ? ONE : ZERO));
    const lost = [...team].sort((a, b) => a - b).slice(0, t);
    const left = payOf(values, team, lost);
    vessels.show(p, { emptied: lost });
    verdict.say(
      `You open ${lesson.named(team)}, and lose `,
      bold("theirs", lesson.named(lost)),
      ". That leaves ",
      bold("ours", inWords(left)),
      ". ",
      left.equals(best) ? bold("best", "No fixed team does better.") : "Another team does better.",
      t >= ell && ell > 0 ? " With t ≥ ℓ every fixed team is lost; try a greater ℓ above." : "",
    );
  });
  choice.set(range(n).reverse().slice(0, ell));
  return activity([vessels], choice.element, verdict.element);
}

// One outcome of a comb's lottery. The draw is a sample, so a float's 53 bits are plenty.
function drawFrom(lottery) {
  const U = Fraction.of(Math.floor(Math.random() * 2 ** 53), 2 ** 53);
  return { U, ...lottery.find(({ end }) => end.above(U)) };
}

// Theorem 3.
function faceTheOptimalLottery(lesson) {
  const { values, t, ell, marginals, optimum } = lesson;
  const lottery = combLottery(marginals, ell);
  const h = heightsOf(values, marginals);
  const vessels = new Vessels(lesson, { reach: greatest(h) });
  const [verdict, rounds] = [new Verdict(), new Verdict()];
  const choice = new Choice(lesson, "Empty", [], (emptied) => {
    const expected = payOf(h, range(lesson.n), emptied);
    vessels.show(marginals, { emptied });
    rounds.say();
    verdict.say(
      "Without ",
      bold("theirs", lesson.named(emptied)),
      " the lottery expects ",
      bold("ours", inWords(expected)),
      ". ",
      expected.equals(optimum)
        ? bold("best", "That is the optimum, and no reply leaves less.")
        : `That is ${inWords(expected.minus(optimum))} above the optimum.`,
    );
  });
  const playOnce = () => {
    const { ranks } = drawFrom(lottery);
    const pay = payOf(values, ranks, choice.chosen);
    rounds.say(`The lottery opened ${lesson.named(ranks)}, and found ${inWords(pay)}.`);
  };
  const playMany = () => {
    const pays = range(DRAWS).map(() => payOf(values, drawFrom(lottery).ranks, choice.chosen));
    rounds.say(`In this sample of 1,000 rounds it averaged ~${sum(pays).over(DRAWS).decimal(4)}.`);
  };
  choice.set(range(lesson.n).reverse().slice(0, t));
  const buttons = div("controls", button("Play once", playOnce), button("Play 1,000", playMany));
  return activity([vessels], choice.element, verdict.element, buttons, rounds.element);
}

// Lemma 6.
function dropTheComb(lesson) {
  const { n, ell } = lesson;
  const p = pad(lesson.own ?? lesson.marginals, ell);
  const lottery = combLottery(p, ell);
  const [strip, bars] = [new Strip(lesson, p, 440), new Bars(n, ZERO, ONE, 440)];
  const verdict = new Verdict();
  const hits = range(n).map(() => 0);
  let drawn = 0;

  const onChange = (U) => {
    const { ranks, start, end, chance } = lottery.find((outcome) => outcome.end.above(U));
    strip.show(U, ranks);
    verdict.say(
      "The comb opens ",
      bold("ours", lesson.named(ranks)),
      `. So does every U from ${brief(start)} up to ${brief(end)}, `,
      `which gives this team the probability ${inWords(chance)}.`,
    );
  };
  const marks = lottery.map(({ start }) => start);
  const dial = new Dial({ name: "Comb U", most: ONE, marks, isOpen: true, onChange });
  strip.onDrag("across", ({ x }) => dial.drag((x - strip.left) / (strip.right - strip.left)));

  const showFrequencies = () => {
    const shares = hits.map((count) => Fraction.of(count, drawn || 1));
    const draws = drawn === 1 ? "1 draw" : `${drawn.toLocaleString("en")} draws`;
    const title = `Opened in ${draws}; p is outlined`;
    bars.show(
      title,
      p.map((outline, j) => ({ size: shares[j], style: "water", outline })),
      [
        boxRow(lesson, bars.rooms),
        ["ours", "p", (j, room) => brief(p[j], room)],
        ["", "seen", (j) => (drawn ? `${Math.round(100 * shares[j].shareOf(1))}%` : "")],
      ],
    );
  };
  const draw = (count) => {
    const outcomes = range(count).map(() => drawFrom(lottery));
    for (const rank of outcomes.flatMap(({ ranks }) => ranks)) hits[rank] += 1;
    drawn += count;
    const { U, start } = outcomes.at(-1);
    dial.set(simplestBetween(U.minus(Fraction.of(1, 500)).max(start), U)); // the same team
    showFrequencies();
  };
  dial.set(simplestBetween(lottery[0].end.over(3), lottery[0].end.times(2).over(3)));
  showFrequencies();
  const buttons = [button("Draw once", () => draw(1)), button("Draw 1,000", () => draw(DRAWS))];
  return pairedActivity([strip, bars], dial.element, div("controls", ...buttons), verdict.element);
}

// How far the ceiling still is above the guarantee. Its scale starts at the first ceiling.
class Closing extends Canvas {
  constructor(optimum, highest) {
    super(pictureWidth(620));
    Object.assign(this, { optimum, highest });
  }

  show(ceiling) {
    const [left, right] = [14, this.width - 14];
    const share = ceiling.minus(this.optimum).shareOf(this.highest.minus(this.optimum));
    const x = left + share * (right - left);
    this.draw(66, `The ceiling is ${brief(ceiling)}, and the guarantee ${brief(this.optimum)}.`, [
      line("axis", [left, 33], [right, 33]),
      rect("water emptied", left, 27, x - left, 12),
      dot("theirs dot", x, 33, 9),
      dot("ours dot", left, 33, 5),
      label("theirs", x, 16, `ceiling ${brief(ceiling, 11)}`, share > 0.5 ? "end" : "start"),
      label("ours", left, 60, `guarantee ${brief(this.optimum, 11)}`, "start"),
    ]);
  }
}

// The ceiling.
function playTheAdversary(lesson) {
  const { values, v, n, t, ell, optimum } = lesson;
  const top = values[0].above(0) ? values[0] : ONE;
  const bars = new Bars(n, ZERO, topOfPicture(lesson, firstSurvivor(lesson).max(lesson.price)));
  const verdict = new Verdict();
  const closing = new Closing(optimum, sum(values.slice(0, ell)));

  const chances = new Chances(lesson, t, (q) => {
    const [team, ceiling] = [placesOfGreatest(worthsOf(values, q), ell), ceilingOf(values, ell, q)];
    showWorths(bars, lesson, q);
    closing.figure.hidden = chances.unspent.below(0);
    if (chances.unspent.below(0)) return verdict.say(chances.overspending());
    closing.show(ceiling);
    verdict.say(
      `Against you the best team is ${lesson.named(team)}, so the ceiling is `,
      bold("theirs", inWords(ceiling)),
      ". ",
      ceiling.equals(optimum)
        ? bold("best", "It meets the guarantee, which proves that both are optimal. ")
        : `That is ${inWords(ceiling.minus(optimum))} above the guarantee. `,
      chances.unspent.above(0) ? `Unspent: ${inWords(chances.unspent)}.` : "",
    );
  });
  const dial = new Dial({
    name: "Or cut to a price",
    most: top,
    marks: [lesson.price, top],
    onChange: (price) => chances.set(lesson.withZeros(adversaryFill(v, t, price))),
  });
  dial.set(top);
  const buttons = [
    button("Show the best adversary", () => dial.set(lesson.price)),
    button("Start again", () => dial.set(top)),
  ];
  const controls = [chances.element, dial.element, verdict.element, div("controls", ...buttons)];
  return activity([bars, closing], ...controls);
}

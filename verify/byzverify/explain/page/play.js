"use strict";
// The controls in which the student takes one side of the game, or drops the comb.
//
// A control takes the lesson, and its slide: the chapter's `facts`, the `sketches`, and `show`,
// which draws them again with some facts changed. It gives the `elements` to put beside them, and
// perhaps `step()`, which a presenter's remote calls until it says that there is nothing left.

const DRAWS = 1000;

// Nothing gives the optimum away until the student asks for it, or has climbed to it.
function playTheGame(lesson, { facts: { rungs, first }, show, adoptStrategy }) {
  const { v, t, ell } = lesson;
  const [verdict, ladder] = [new Verdict(), element("ol", { className: "ladder" })];
  let reached = lesson.own ? -1 : 0;

  const chances = new Chances(boxCards(lesson), ell, (p) => {
    const { unspent } = chances;
    show({ first: p, first_reply: replyTo(lesson, p) });
    chances.mark(bestReply(v, t, p));
    setUsable(adopt, unspent.atLeast(0));
    if (unspent.below(0)) return verdict.say(chances.overspending());
    verdict.say(
      ...replyInWords(lesson, p),
      reached === rungs.length - 1 ? gapInWords(lesson, guaranteeOf(v, t, p)) : "",
      unspent.above(0) ? `Unspent: ${inWords(unspent)}.` : "",
    );
  });
  const climbTo = (rung, p = rungs[rung].p) => {
    reached = rung;
    const item = ({ idea, about }) => element("li", {}, idea, bold("ours", about));
    ladder.replaceChildren(...rungs.slice(0, rung + 1).map(item));
    setUsable(next, rung < rungs.length - 1);
    chances.set(p);
  };
  const step = () => {
    const hasMore = reached < rungs.length - 1;
    if (hasMore) climbTo(reached + 1);
    return hasMore;
  };
  const next = mainButton("Next idea", step);
  const reveal = button("Reveal the optimum", () => climbTo(rungs.length - 1));
  const adopt = button("Start the proofs from this strategy", () => {
    if (chances.unspent.below(0)) return;
    adoptStrategy(lesson, lesson.inInputOrder(lesson.withZeros(chances.p)));
  });
  adopt.classList.add("not-on-slides");
  climbTo(reached, first);
  const puzzle = `Share a total chance of ${ell} among the boxes.`;
  const task = element("p", {}, puzzle);
  const buttons = div("controls", next, reveal, adopt);
  return { elements: [task, chances.element, buttons, verdict.element, ladder], step };
}

// Theorem 1.
function pickATeam(lesson, { show }) {
  const { v, t, ell } = lesson;
  const verdict = new Verdict();
  const choice = new Choice(lesson, "Open", (team) => {
    const lost = [...team].sort((a, b) => a - b).slice(0, t);
    const left = payOf(v, team, lost);
    show({ p: v.map((_, rank) => (team.includes(rank) ? ONE : ZERO)), lost: counted(lost) });
    verdict.say(
      `You open ${lesson.named(team)}, and lose `,
      bold("theirs", lesson.named(lost)),
      ". That leaves ",
      bold("ours", inWords(left)),
      ". ",
      left.equals(sum(v.slice(t, ell)))
        ? bold("best", "No fixed team does better.")
        : "Another team does better.",
    );
  });
  choice.set(range(v.length).reverse().slice(0, ell));
  return { elements: [choice.element, verdict.element] };
}

// One outcome of a comb's lottery. The draw is a sample, so a float's 53 bits are plenty.
function drawFrom(lottery) {
  const U = Fraction.of(Math.floor(Math.random() * 2 ** 53), 2 ** 53);
  return lottery.find(({ end }) => end.above(U));
}

// Theorem 3.
function faceTheOptimalLottery(lesson, { facts: { p }, show }) {
  const { v, t, optimum } = lesson;
  const lottery = combLottery(p);
  const [verdict, rounds] = [new Verdict(), new Verdict()];
  const choice = new Choice(lesson, "Empty", (emptied) => {
    const expected = payOf(heightsOf(v, p), range(v.length), emptied);
    show({ reply: counted(emptied) });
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
    const pay = payOf(v, ranks, choice.chosen);
    rounds.say(`The lottery opened ${lesson.named(ranks)}, and found ${inWords(pay)}.`);
  };
  const playMany = () => {
    const pays = range(DRAWS).map(() => payOf(v, drawFrom(lottery).ranks, choice.chosen));
    rounds.say(`In this sample of 1,000 rounds it averaged ~${sum(pays).over(DRAWS).decimal(4)}.`);
  };
  choice.set(range(v.length).reverse().slice(0, t));
  const buttons = div("controls", button("Play once", playOnce), button("Play 1,000", playMany));
  return { elements: [choice.element, buttons, verdict.element, rounds.element] };
}

// Lemma 6.
function dropTheComb(lesson, { facts: { p, U: first }, sketches: [strip], show }) {
  const lottery = combLottery(p);
  const [verdict, seen] = [new Verdict(), div("")];
  const onChange = (U) => {
    const { ranks, start, end, chance } = lottery.find((outcome) => outcome.end.above(U));
    const [[from, to, probability]] = alike([[start, end, chance]], [9, 9, 9]);
    show({ U, team: ranks });
    verdict.say(
      "The comb opens ",
      bold("ours", lesson.named(ranks)),
      `. So does every U from ${from} up to ${to}, `,
      `which gives this team the probability ${probability}.`,
    );
  };
  const marks = lottery.map(({ start }) => start);
  const dial = new Dial({ name: "Comb U", most: ONE, marks, isOpen: true, onChange });
  strip.canvas.onDrag("across", ({ x }) => dial.drag(strip.shareAt(x)));
  dial.set(first);

  const draw = () => {
    const opened = range(DRAWS).flatMap(() => drawFrom(lottery).ranks);
    const percent = (x) => `${Math.round(100 * x.shareOf(1))}%`;
    const share = (rank) => Fraction.of(opened.filter((each) => each === rank).length, DRAWS);
    const rows = [
      ["marginal", ...p.map(percent)],
      ["in this sample", ...p.map((_, rank) => percent(share(rank)))],
    ];
    seen.replaceChildren(tableOf("Draws", ["box", ...p.map((_, rank) => lesson.box(rank))], rows));
  };
  const buttons = div("controls", button("Draw 1,000", draw));
  return { elements: [dial.element, verdict.element, buttons, seen] };
}

// The ceiling.
function playTheAdversary(lesson, { facts: { q: best }, show }) {
  const { t, optimum } = lesson;
  const verdict = new Verdict();
  const chances = new Chances(boxCards(lesson), t, (q) => {
    const facts = against(lesson, q);
    const ceiling = sum(facts.ceiling.terms);
    show(facts);
    if (chances.unspent.below(0)) return verdict.say(chances.overspending());
    verdict.say(
      `Against you the best team is ${lesson.named(facts.team.map((box) => box - 1))}, `,
      "so the ceiling is ",
      bold("theirs", inWords(ceiling)),
      ". ",
      ceiling.equals(optimum)
        ? bold("best", "It meets our guarantee, so neither of us can do better. ")
        : `Our best guarantee is ${inWords(optimum)}. `,
      chances.unspent.above(0) ? `Unspent: ${inWords(chances.unspent)}.` : "",
    );
  });
  const step = () => {
    const isNew = `${chances.p}` !== `${best}`;
    chances.set(best);
    return isNew;
  };
  const restart = () => chances.set(best.map(() => ZERO));
  restart();
  const buttons = [mainButton("Show the best adversary", step), button("Start again", restart)];
  return { elements: [chances.element, div("controls", ...buttons), verdict.element], step };
}

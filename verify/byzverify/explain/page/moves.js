"use strict";
// The activities of lemmas 4, 7, 8 and 10: one move a click, on the vessels, beside the jug.

// The one entry point. It gives the `elements` to show, which have a slide to themselves, and
// `step()`, which makes the proof's next move and says whether there was one.
function makeTheMoves(id, lesson) {
  const activities = {
    "lemma-4": sortAndScale,
    "lemma-7": sortTheHeights,
    "lemma-8": levelOff,
    "lemma-10": moveLeft,
  };
  return activities[id](lesson);
}

// Each move comes with `words`, which say what it did. `ending` says where the moves have led.
function stepThrough(lesson, { start, moves, level, ending }) {
  const { v, t, ell } = lesson;
  const states = [start, ...moves.map(({ after }) => after)];
  const reach = greatest([start, states.at(-1)].flatMap((p) => heightsOf(v, p)));
  const vessels = new Vessels(lesson, { reach, hasJug: true });
  const [verdict, exact] = [new Verdict(), new ExactNumbers(lesson)];
  vessels.svg.classList.add("flowing");

  const stepper = new Stepper(moves.length, "Next move", (place) => {
    const [p, move] = [states[place], moves[place - 1]];
    const jug = Fraction.of(ell).minus(sum(p));
    vessels.show(p, { emptied: bestReply(v, t, p), marked: move?.ranks, level, jug });
    exact.show(p);
    verdict.say(
      move ? `Move ${place} of ${moves.length}. ${move.words()} ` : "The start. ",
      "The guarantee is ",
      bold("ours", inWords(guaranteeOf(v, t, p))),
      `, and the jug holds ${inWords(jug)}. `,
      place === moves.length ? bold("best", ending) : "",
    );
  });
  stepper.set(0);
  const step = () => {
    const hasMove = stepper.place < moves.length;
    stepper.set(stepper.place + 1);
    return hasMove;
  };
  return { elements: activity([vessels], stepper.element, verdict.element, exact.element), step };
}

function told(moves, tell) {
  return moves.map((move) => ({ ...move, words: () => tell(move) }));
}

function tellSwaps(lesson, moves) {
  return told(moves, ({ ranks: [i, j], before, after }) => {
    const [h, freed] = [heightsOf(lesson.v, before), sum(before).minus(sum(after))];
    const result = freed.above(0)
      ? `frees ${brief(freed)}`
      : "frees nothing, as the values are tied";
    const heights = `${brief(h[i])} and ${brief(h[j])}`;
    const boxes = `${lesson.box(i)} and ${lesson.box(j)}`;
    return `Boxes ${boxes} swap their heights, ${heights}, which ${result}.`;
  });
}

// Lemma 7.
function sortTheHeights(lesson) {
  const { start, moves } = stagesOf(lesson).sorting;
  const ending = moves.length ? "The heights descend." : "The heights descend already.";
  return stepThrough(lesson, { start, moves: tellSwaps(lesson, moves), ending });
}

// Lemma 4.
function sortAndScale(lesson) {
  const { start, moves, end } = stagesOf(lesson).sorting;
  const [all, mass] = [tellSwaps(lesson, moves), sum(end)];
  if (mass.above(0) && mass.below(1)) {
    const words = () =>
      `Every chance is divided by their sum, ${brief(mass)}, which empties the jug.`;
    all.push({ ranks: [], after: end.map((p) => p.over(mass)), words });
  }
  return stepThrough(lesson, { start, moves: all, ending: "The heights descend." });
}

// Lemma 8.
function levelOff(lesson) {
  const { v, t } = lesson;
  const { start, moves } = stagesOf(lesson).levelling;
  const level = v[t].times(start[t]);
  const tell = ({ ranks, before, after }) => {
    const [boxes, freed] = [lesson.named(ranks), sum(before).minus(sum(after))];
    return `We lower ${boxes} to the height ${brief(level)}, which frees ${brief(freed)}.`;
  };
  const ending = `No box stands above box ${lesson.box(t)}.`;
  return stepThrough(lesson, { start, moves: told(moves, tell), level, ending });
}

// Lemma 10.
function moveLeft(lesson) {
  const { start, moves } = stagesOf(lesson).pouring;
  const tell = ({ ranks: [i], before, after }) => {
    const [box, later] = [lesson.box(i), sum(before.slice(i + 1))];
    const epsilon = after[i].minus(before[i]);
    const stop = epsilon.equals(later) ? "the later boxes are dry" : "it is saturated";
    return `Box ${box} gets ε = ${brief(epsilon)} from the later boxes, and then ${stop}.`;
  };
  const level = lesson.v[0].times(start[0]);
  const ending = moves.length ? "The strategy is nice." : "The strategy is nice already.";
  return stepThrough(lesson, { start, moves: told(moves, tell), level, ending });
}

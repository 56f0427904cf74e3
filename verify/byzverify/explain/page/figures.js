"use strict";
// The still figures in each chapter's numbers, under the names that its template gives them.

function stillVessels(lesson, p, { reach, emptied, level, hasJug = false }) {
  const vessels = new Vessels(lesson, { reach, hasJug });
  const jug = hasJug ? Fraction.of(lesson.ell).minus(sum(p)) : null;
  vessels.show(p, { emptied: emptied ?? bestReply(lesson.values, lesson.t, p), level, jug });
  return vessels;
}

function stillWater(lesson, level) {
  const p = waterFill(lesson.v, lesson.ell, level);
  return stillVessels(lesson, p, { reach: lesson.highestLevel, emptied: range(lesson.t), level });
}

function stillCurve(lesson, level) {
  const { v, t, ell } = lesson;
  const curve = new Curve(lesson);
  curve.show({ level, value: guaranteeOf(v, t, waterFill(v, ell, level)) });
  return curve;
}

function stillStrip(lesson, p) {
  const strip = new Strip(lesson, p);
  strip.show();
  return strip;
}

// The figures before and after one stage of the exchanges.
function stillStage(name) {
  const drawn =
    (moment) =>
    (lesson, { level }) => {
      const stage = stagesOf(lesson)[name];
      const reach = greatest(heightsOf(lesson.v, stage.start));
      return stillVessels(lesson, stage[moment], { reach, level, hasJug: true });
    };
  return { before: drawn("start"), after: drawn("end") };
}

// Each takes the lesson and the chapter's facts.
const FIGURES = {
  game: {
    strategy(lesson) {
      const p = strategyOf(lesson);
      return stillVessels(lesson, p, { reach: greatest(heightsOf(lesson.values, p)) });
    },
  },
  "theorem-1": {
    team(lesson) {
      const p = range(lesson.n).map((rank) => (rank < lesson.ell ? ONE : ZERO));
      return stillVessels(lesson, p, {
        reach: ZERO,
        emptied: range(Math.min(lesson.t, lesson.ell)),
      });
    },
  },
  "theorem-2": { prefix: (lesson) => stillWater(lesson, lesson.best.level) },
  "theorem-3": { strip: (lesson) => stillStrip(lesson, lesson.marginals) },
  "lemma-4": stillStage("sorting"),
  "lemma-5": {
    sums(lesson) {
      const S = prefixSums(lesson, lesson.optimum);
      const bars = new Bars(S.length, ZERO, greatest(S));
      showPrefixSums(bars, S);
      return bars;
    },
  },
  "lemma-6": {
    strip: (lesson) => stillStrip(lesson, pad(lesson.own ?? lesson.marginals, lesson.ell)),
  },
  "lemma-7": stillStage("sorting"),
  "lemma-8": stillStage("levelling"),
  "definition-9": {
    vessels: (lesson) => stillWater(lesson, lesson.level),
    curve: (lesson) => stillCurve(lesson, lesson.level),
  },
  "lemma-10": stillStage("pouring"),
  "lemma-11": { curve: (lesson) => stillCurve(lesson, lesson.best.level) },
  ceiling: {
    worths(lesson) {
      const bars = new Bars(lesson.n, ZERO, lesson.values[0]);
      showWorths(bars, lesson, lesson.adversary);
      return bars;
    },
  },
};

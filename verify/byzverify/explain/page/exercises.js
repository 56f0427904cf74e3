"use strict";
// Checking an exercise's answer, exactly. Every wrong answer gets a reason.
// A verdict may have a `heading`, more `words`, and the name of a written `reason`.

function verdictOnNumber(key, text, reasons) {
  const [given, answer] = [Fraction.parse(text), Fraction.parse(key.answer)];
  if (!given) return { words: "Type one number, such as 7, −3/4 or 2.5." };
  if (given.equals(answer)) return { heading: "Right.", words: `It is exactly ${answer}.` };
  const isKnownMistake = reasons.has(`${given}`);
  const isRounded = text.includes(".") && given.minus(answer).abs().below(answer.abs().over(200));
  if (isRounded && !isKnownMistake) {
    return { words: "That looks rounded. Answers are checked exactly, so give a fraction." };
  }
  const direction = given.above(answer) ? "too high" : "too low";
  return { heading: `No, that is ${direction}.`, reason: isKnownMistake ? `${given}` : direction };
}

function verdictOnStep(key, text, reasons) {
  const step = text.replace(/step/i, "").trim();
  if (step === key.answer) return { heading: "Right.", words: "Can you give a counterexample?" };
  if (reasons.has(step)) return { heading: `No, step ${step} holds.`, reason: step };
  return { words: "Type the number of a step." };
}

// For each exercise, why the student's chances x are no counterexample; or null if they are one.
const SHORTCOMINGS = {
  "lemma-5": (x, v, bound) => {
    const heights = descending(x.map((chance, box) => chance.times(v[box])));
    return sum(heights.slice(1)).above(bound) ? null : "fails";
  },
  "lemma-7": (x, v, bound) => {
    const swapped = [x[1].times(v[1]).over(v[0]), x[0].times(v[0]).over(v[1])];
    if (greatest(swapped).above(1)) return "overflows";
    return sum(swapped).above(bound) ? null : "fails";
  },
  ceiling: (x, v, bound) => {
    const worths = x.map((chance, box) => ONE.minus(chance).times(v[box]));
    return greatest(worths).below(bound) ? null : "fails";
  },
};

function verdictOnCounterexample(key, text) {
  const typed = text.replace(/\s*\/\s*/g, "/").match(/[^\s,;()[\]]+/g) ?? [];
  const x = typed.map((words) => Fraction.parse(words));
  if (x.length !== key.v.length || x.some((each) => !each || each.below(0) || each.above(1))) {
    return { words: `Type ${key.v.length} numbers from 0 to 1, such as 1/2 or 0.3, with commas.` };
  }
  const [v, bound] = [key.v.map((value) => Fraction.parse(value)), Fraction.parse(key.bound)];
  const overspends = sum(x).above(Fraction.parse(key.budget));
  const reason = overspends ? "overspends" : SHORTCOMINGS[key.id](x, v, bound);
  return reason ? { heading: "No.", reason } : { heading: "Right.", words: "That is one." };
}

function setUpExercise(exercise) {
  const [form, feedback] = [exercise.querySelector("form"), exercise.querySelector(".feedback")];
  const key = JSON.parse(exercise.dataset.key);
  const templates = [...exercise.querySelectorAll("template")];
  const reasons = new Map(templates.map((each) => [each.dataset.reason, each.content]));
  const verdictOn = {
    number: verdictOnNumber,
    step: verdictOnStep,
    counterexample: verdictOnCounterexample,
  }[key.kind];

  form.onsubmit = (event) => {
    event.preventDefault();
    const { heading, words, reason } = verdictOn(key, form.querySelector("input").value, reasons);
    const opening = heading ? [element("b", {}, heading), " "] : [];
    feedback.replaceChildren(element("p", {}, ...opening, words ?? ""));
    if (reason) feedback.append(document.importNode(reasons.get(reason), true));
  };
}

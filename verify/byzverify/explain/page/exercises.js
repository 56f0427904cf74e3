"use strict";
// Checking an exercise's answer, exactly. Every wrong answer gets a reason.

function feedbackOn(exercise, text) {
  const [given, answer] = [Fraction.parse(text), Fraction.parse(exercise.dataset.answer)];
  const sentence = (...words) => element("p", {}, ...words);
  if (!given) return [sentence("Type one number, such as 7, −3/4 or 2.5.")];
  if (given.equals(answer)) return [sentence(bold("best", "Right."), ` It is exactly ${answer}.`)];

  const reasons = [...exercise.querySelectorAll("template")];
  const reasonFor = (key) => reasons.find((each) => each.dataset.reason === key);
  const isRounded = text.includes(".") && given.minus(answer).abs().below(answer.abs().over(200));
  if (isRounded && !reasonFor(`${given}`)) {
    const advice = " That looks rounded. Answers are checked exactly, so give a fraction.";
    return [sentence(bold("gap", "Close."), advice)];
  }
  const direction = given.above(answer) ? "too high" : "too low";
  const reason = reasonFor(`${given}`) ?? reasonFor(direction);
  const heading = sentence(bold("theirs", `No, that is ${direction}.`));
  return [heading, document.importNode(reason.content, true)];
}

function setUpExercise(exercise) {
  const [form, feedback] = [exercise.querySelector("form"), exercise.querySelector(".feedback")];
  form.onsubmit = (event) => {
    event.preventDefault();
    feedback.replaceChildren(...feedbackOn(exercise, form.querySelector("input").value));
  };
}

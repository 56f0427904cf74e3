"use strict";
// Reading an instance as it was typed, or as a link holds it. What is unclear is refused.

class InputError extends Error {
  constructor(field, message) {
    super(message);
    this.field = field;
  }
}

function readList(field, text) {
  const list = text
    .trim()
    .replace(/^[[(]|[\])]$/g, "")
    .replace(/\s*\/\s*/g, "/");
  if (/\d,\d/.test(list) && /[\s;]/.test(list)) {
    const advice = "Part the numbers by spaces, and write decimals with a point, as in 3.5.";
    throw new InputError(field, `The comma in the ${field} could mean two things. ${advice}`);
  }
  return list
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((word, j) => {
      const number = Fraction.parse(word);
      const place = `In the ${field}, box ${j + 1}: “${word.slice(0, 30)}”`;
      if (!number) throw new InputError(field, `${place} is not a number such as 8, 7/2 or 3.5.`);
      if (number.below(0)) throw new InputError(field, `${place} is negative.`);
      return number;
    });
}

function readValues(text, limits) {
  const values = readList("values", text);
  if (values.length === 0) throw new InputError("values", "Give some values, such as 8 7 5 4.");
  const bits = values.filter((x) => x.above(0)).reduce((total, x) => total + x.bits(), 0);
  if (values.length > limits.boxes || bits > limits.bits) {
    const most = `${limits.boxes} values, of about ${Math.round(0.3 * limits.bits)} digits in all`;
    throw new InputError("values", `The page takes up to ${most}. byzsel solve takes more.`);
  }
  return values;
}

function readCount(field, name, text, n) {
  if (!/^\d+$/.test(text.trim()) || Number(text) > n) {
    throw new InputError(
      field,
      `${name} must be a whole number from 0 to ${n}, the number of boxes.`,
    );
  }
  return Number(text);
}

function readStrategy(text, n, ell) {
  const p = readList("strategy", text);
  const refuse = (problem) => new InputError("strategy", `Your strategy ${problem}.`);
  if (p.length === 0) return null;
  if (p.length !== n) throw refuse(`needs a chance for each of the ${n} boxes, or none at all`);
  const overflowing = p.findIndex((chance) => chance.above(1));
  if (overflowing >= 0) throw refuse(`gives box ${overflowing + 1} a chance above 1`);
  if (sum(p).above(ell)) throw refuse(`sums to ${sum(p)}, but ℓ is ${ell}`);
  return p;
}

// From four texts to what a Lesson is given.
function readInstance(texts, limits) {
  const values = readValues(texts.values, limits);
  const t = readCount("t", "t", texts.t, values.length);
  const ell = readCount("ell", "ℓ", texts.ell, values.length);
  return { values, t, ell, strategy: readStrategy(texts.strategy, values.length, ell) };
}

// And back to texts.
function writeInstance({ values, t, ell, strategy }) {
  const typed = (value) => (`${value}`.length <= 17 && inFull(value)) || value;
  return {
    values: values.map(typed).join(" "),
    t: `${t}`,
    ell: `${ell}`,
    strategy: (strategy ?? []).join(" "),
  };
}

// The instance that the page was made for, as a Lesson takes it.
function originalOf({ values, strategy, level, ...others }) {
  const parsed = (list) => list && list.map((text) => Fraction.parse(text));
  const numbers = { values: parsed(values), strategy: parsed(strategy) };
  return { ...others, ...numbers, level: level && Fraction.parse(level) };
}

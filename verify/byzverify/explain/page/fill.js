"use strict";
// Fills the holes of a chapter's template, as `template.py` and `formulas.py` do in Python.

const [EXACT_WIDTH, DECIMAL_WIDTH] = [17, 12];
const MOST_RUNS = 8;
const ROUNDED = "∼";

function mathml(tag, ...children) {
  const made = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  made.append(...children);
  return made;
}

const sign = (symbol) => mathml("mo", symbol);
const figures = (words) => mathml("mn", `${words}`);

// Exact if it is short, and otherwise rounded and marked.
function numberMath(number, inDecimals) {
  const x = Fraction.of(number);
  const [size, minus] = [x.abs(), x.below(0) ? [sign("−")] : []];
  if (!inDecimals && `${size}`.length <= EXACT_WIDTH) {
    const fraction = mathml("mfrac", figures(size.n), figures(size.d));
    return mathml("mrow", ...minus, size.d === 1n ? figures(size) : fraction);
  }
  const words = asDecimal(x, DECIMAL_WIDTH) || asDecimal(x, 2 * EXACT_WIDTH);
  const [mantissa, exponent] = words.replace(/^~?−?/, "").split("e");
  const mark = words.startsWith("~") ? [mathml("mi", ROUNDED)] : [];
  const decimal = mathml("mrow", ...mark, ...minus, figures(mantissa));
  if (exponent) {
    decimal.append(sign("×"), mathml("msup", figures(10), figures(exponent.replace("-", "−"))));
  }
  return decimal;
}

// The terms of a sum, with runs of equal ones joined and the middle of a long one left out.
function termsMath(terms, inDecimals) {
  const runs = [];
  for (const term of terms) {
    if (runs.at(-1)?.term.equals(term)) runs.at(-1).count += 1;
    else runs.push({ term, count: 1 });
  }
  const times = ({ term, count }) => {
    if (count <= 2) return range(count).map(() => numberMath(term, inDecimals));
    return [mathml("mrow", figures(count), sign("·"), numberMath(term, inDecimals))];
  };
  if (runs.length <= MOST_RUNS) return runs.flatMap(times);
  return [...times(runs[0]), ...times(runs[1]), mathml("mi", "…"), ...times(runs.at(-1))];
}

// A sum ends its equation. Each later term is a formula of its own, so that the line can break.
function fillSum(hole, terms, inDecimals) {
  const result = numberMath(sum(terms), inDecimals);
  if (terms.length <= 1) return hole.replaceWith(result);
  const [first, ...others] = termsMath(terms, inDecimals);
  const pieces = [...others.map((term) => ["+", term]), ["=", result]].map(([symbol, term]) => {
    const piece = mathml("math", mathml("mrow", mathml("mrow"), sign(symbol), term));
    piece.setAttribute("displaystyle", "true");
    return piece;
  });
  hole.closest("math").after(...pieces.flatMap((piece) => [element("wbr"), piece]));
  hole.replaceWith(first);
}

function fillFormula(hole, fact, inDecimals) {
  if (fact.terms) fillSum(hole, fact.terms, inDecimals);
  else hole.replaceWith(numberMath(fact, inDecimals));
}

function factNamed(facts, name) {
  if (!(name in facts)) throw new Error(`the template needs a fact named ${name}`);
  return facts[name];
}

// The holes are all found first, so that an @ in a user's label is never taken for one.
function holesIn(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) texts.push(walker.currentNode);
  return texts.filter((text) => text.data.includes("@"));
}

function fillHoles(holes, facts) {
  for (const text of holes) {
    if (text.parentNode.localName === "mtext") {
      fillFormula(text.parentNode, factNamed(facts, text.data.slice(1)), facts.in_decimals);
    } else {
      text.data = text.data.replace(/@(\w+)/g, (_, name) => factNamed(facts, name));
    }
  }
}

function holds(condition, facts) {
  const isNegated = condition.startsWith("not ");
  return Boolean(factNamed(facts, condition.replace("not ", ""))) !== isNegated;
}

// The blocks that apply, in one notation: if any number has to be rounded, all are decimals.
function filled(template, facts) {
  const copy = div("", document.importNode(template.content, true));
  for (const part of copy.querySelectorAll("[data-if]")) {
    if (!part.dataset.if.split(",").every((each) => holds(each, facts))) part.remove();
  }
  fillHoles(holesIn(copy), facts);
  if (facts.in_decimals || !copy.textContent.includes(ROUNDED)) return [...copy.children];
  return filled(template, { ...facts, in_decimals: true });
}

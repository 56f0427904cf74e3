"use strict";
// Fills the holes of a chapter's template, as `template.py` and `formulas.py` do in Python.

const EXACT_WIDTH = 17;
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
function numberMath(number) {
  const x = Fraction.of(number);
  const [size, minus] = [x.abs(), x.below(0) ? [sign("−")] : []];
  if (`${size}`.length <= EXACT_WIDTH) {
    const fraction = mathml("mfrac", figures(size.n), figures(size.d));
    return mathml("mrow", ...minus, size.d === 1n ? figures(size) : fraction);
  }
  const [mantissa, exponent] = size.decimal(6).split("e");
  const rounded = mathml("mrow", mathml("mi", ROUNDED), ...minus, figures(mantissa));
  if (exponent) {
    rounded.append(sign("×"), mathml("msup", figures(10), figures(exponent.replace("-", "−"))));
  }
  return rounded;
}

// The terms of a sum, with runs of equal ones joined and the middle of a long one left out.
function termsMath(terms) {
  const runs = [];
  for (const term of terms) {
    if (runs.at(-1)?.term.equals(term)) runs.at(-1).count += 1;
    else runs.push({ term, count: 1 });
  }
  const times = ({ term, count }) => {
    if (count <= 2) return range(count).map(() => numberMath(term));
    return [mathml("mrow", figures(count), sign("·"), numberMath(term))];
  };
  if (runs.length <= MOST_RUNS) return runs.flatMap(times);
  return [...times(runs[0]), ...times(runs[1]), mathml("mi", "…"), ...times(runs.at(-1))];
}

// A sum ends its equation. Each later term is a formula of its own, so that the line can break.
function fillSum(hole, terms) {
  const result = numberMath(sum(terms));
  if (terms.length <= 1) return hole.replaceWith(result);
  const [first, ...others] = termsMath(terms);
  const pieces = [...others.map((term) => ["+", term]), ["=", result]].map(([symbol, term]) => {
    const piece = mathml("math", mathml("mrow", mathml("mrow"), sign(symbol), term));
    piece.setAttribute("displaystyle", "true");
    return piece;
  });
  hole.closest("math").after(...pieces.flatMap((piece) => [element("wbr"), piece]));
  hole.replaceWith(first);
}

function fillFormula(hole, fact) {
  if (fact.terms) return fillSum(hole, fact.terms);
  const asTyped = fact.typed && shortDecimal(fact.typed);
  hole.replaceWith(asTyped ? figures(asTyped) : numberMath(fact.typed ?? fact));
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
      fillFormula(text.parentNode, factNamed(facts, text.data.slice(1)));
    } else {
      text.data = text.data.replace(/@(\w+)/g, (_, name) => factNamed(facts, name));
    }
  }
}

function filledRow(pattern, facts) {
  if (facts === null)
    return element("tr", {}, element("td", { colSpan: pattern.cells.length }, "…"));
  const row = pattern.cloneNode(true);
  fillHoles(holesIn(row), facts);
  return row;
}

function holds(condition, facts) {
  const isNegated = condition.startsWith("not ");
  return Boolean(factNamed(facts, condition.replace("not ", ""))) !== isNegated;
}

// The steps of a template that apply, with their numbers.
function filled(template, facts) {
  const copy = div("", document.importNode(template.content, true));
  for (const part of copy.querySelectorAll("[data-if]")) {
    const conditions = part.dataset.if.split(",");
    if (copy.contains(part) && !conditions.every((each) => holds(each, facts))) part.remove();
  }
  const holes = holesIn(copy).filter((text) => !text.parentNode.closest("[data-each]"));
  fillHoles(holes, facts);
  for (const pattern of copy.querySelectorAll("[data-each]")) {
    const list = factNamed(facts, pattern.dataset.each);
    pattern.replaceWith(...list.map((row) => filledRow(pattern, row)));
  }
  return [...copy.children].filter((step) => step.querySelector("p, .scroll, [data-figure]"));
}

// A chapter's proof in the student's numbers, or why it does not apply.
function workedSteps(chapter, lesson, facts) {
  const steps = filled(byId("preface"), facts);
  if (facts.applies) steps.push(...filled(chapter.querySelector("template.worked"), facts));
  for (const place of steps.flatMap((step) => [...step.querySelectorAll("[data-figure]")])) {
    place.replaceWith(FIGURES[chapter.id][place.dataset.figure](lesson, facts).figure);
  }
  const formulas = steps.flatMap((step) => [...step.querySelectorAll("math")]);
  if (formulas.some((formula) => formula.textContent.includes(ROUNDED))) {
    steps.at(-1).append(document.importNode(byId("rounding-note").content, true));
  }
  return steps;
}

"use strict";
// The controls that several activities share. Each can be worked by keyboard alone.

const textField = (properties) => {
  return element("input", { type: "text", autocomplete: "off", spellcheck: false, ...properties });
};

// A number that is too long for a field is never cut off: the empty field shows its rounding.
function showInField(field, x) {
  const words = brief(x, 9);
  [field.value, field.placeholder] = words.startsWith("~") ? ["", words] : [words, ""];
  field.ariaInvalid = false;
}

class Verdict {
  constructor() {
    this.element = element("p", { className: "verdict", ariaLive: "polite" });
  }
  say(...words) {
    this.element.replaceChildren(...words);
  }
}

// One exact number from 0 to `most`, to slide or to type. Sliding snaps to the `marks`, and gives
// simple fractions between them. With `isOpen`, the number stays below `most`.
class Dial {
  constructor({ name, most, marks, isOpen = false, onChange }) {
    Object.assign(this, { name, most, marks, isOpen, onChange });
    this.slider = element("input", { type: "range", min: 0, max: isOpen ? 199 : 200 });
    this.field = textField({ size: 9, ariaLabel: `${name}, exactly` });
    this.problem = element("span", { className: "problem", ariaLive: "polite" });
    this.slider.oninput = () => this.set(this.near(this.slider.value / 200, 0.0024), this.slider);
    this.field.oninput = () => this.read();
    const sliding = element("label", { className: "sliding" }, name, this.slider);
    this.element = div("controls", sliding, this.field, this.problem);
  }

  near(share, reach) {
    const clamped = (x) => Math.max(0, Math.min(this.isOpen ? 0.998 : 1, x));
    const along = (x) => this.most.times(Fraction.of(Math.round(1e4 * clamped(x)), 1e4));
    const distance = (mark) => Math.abs(mark.shareOf(this.most) - clamped(share));
    const nearest = this.marks.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    if (distance(nearest) <= reach) return nearest;
    return simplestBetween(along(share - reach), along(share + reach));
  }

  drag(share) {
    this.set(this.near(share, 0.006));
  }

  read() {
    const typed = Fraction.parse(this.field.value);
    const isTooHigh = typed && (this.isOpen ? typed.atLeast(this.most) : typed.above(this.most));
    if (typed && typed.atLeast(0) && !isTooHigh) return this.set(typed, this.field);
    this.field.ariaInvalid = true;
    const end = this.isOpen ? `below ${brief(this.most)}` : brief(this.most);
    this.problem.textContent = `Type a number from 0 to ${end}. This still shows ${brief(this.x)}.`;
  }

  // `source` is the control that the student is working, which must not be rewritten meanwhile.
  set(x, source) {
    this.x = x;
    if (source !== this.slider) this.slider.value = Math.round(200 * x.shareOf(this.most));
    if (source !== this.field) showInField(this.field, x);
    this.field.ariaInvalid = false;
    this.slider.ariaValueText = brief(x);
    this.problem.textContent = "";
    this.onChange(x);
  }
}

function boxCards(lesson) {
  const card = (value, j) => ({ name: `Box ${lesson.name(j)}`, detail: `value ${brief(value)}` });
  return lesson.v.map(card);
}

// A chance on each card. A slider never overspends the budget, since it takes what it lacks from
// the other cards, the last first. Typed chances are left as they are.
class Chances {
  constructor(cards, budget, onChange) {
    Object.assign(this, { budget, onChange });
    this.cards = cards.map((card, rank) => this.card(card, rank));
    this.problem = element("p", { className: "problem", ariaLive: "polite" });
    this.element = div("", div("chances", ...this.cards.map(({ card }) => card)), this.problem);
  }

  card({ name, detail, hue = "none" }, rank) {
    const field = textField({ oninput: () => this.read(rank) });
    const slider = element("input", {
      type: "range",
      min: 0,
      max: 100,
      ariaLabel: `${name}, slider`,
    });
    slider.oninput = () => this.slide(rank, Fraction.of(slider.value, 100));
    const title = element("label", {}, element("bdi", {}, name), `, ${detail}`, field);
    return { name, field, slider, card: div(`chance hue-${hue}`, title, slider) };
  }

  slide(rank, wanted) {
    const chance = wanted.min(this.budget);
    const others = pour(Fraction.of(this.budget).minus(chance), this.p.with(rank, ZERO));
    this.set(others.with(rank, chance));
  }

  read(rank) {
    const { name, field } = this.cards[rank];
    const typed = field.value.trim() ? Fraction.parse(field.value) : ZERO;
    if (typed && typed.atLeast(0) && !typed.above(1))
      return this.set(this.p.with(rank, typed), field);
    field.ariaInvalid = true;
    const rule = `${name} needs a number from 0 to 1`;
    this.problem.textContent = `${rule}, such as 1/3 or 0.25. It is still ${brief(this.p[rank])}.`;
  }

  set(p, source) {
    this.p = p;
    this.cards.forEach(({ field, slider }, rank) => {
      if (field !== source) showInField(field, p[rank]);
      else Object.assign(field, { ariaInvalid: false, placeholder: "" });
      slider.value = Math.round(100 * p[rank].shareOf(1));
      slider.ariaValueText = brief(p[rank]);
    });
    this.problem.textContent = "";
    this.onChange(p);
  }

  get unspent() {
    return Fraction.of(this.budget).minus(sum(this.p));
  }

  overspending() {
    return `The chances sum to ${inWords(sum(this.p))}, but only ${this.budget} may be spent.`;
  }

  mark(ranks) {
    this.cards.forEach(({ card }, rank) => card.classList.toggle("marked", ranks.includes(rank)));
  }
}

// A choice of exactly so many boxes. Choosing another drops the one that was chosen first.
class Choice {
  constructor(lesson, name, onChange) {
    this.onChange = onChange;
    this.buttons = lesson.v.map((_, rank) => {
      return button(`Box ${lesson.name(rank)}`, () => this.choose(rank));
    });
    const group = { className: "controls", role: "group", ariaLabel: name };
    this.element = element("div", group, element("span", {}, `${name}:`), ...this.buttons);
  }

  choose(rank) {
    if (!this.chosen.length) return;
    const dropped = this.chosen.includes(rank) ? rank : this.chosen[0];
    this.set([...this.chosen.filter((each) => each !== dropped), rank]);
  }

  set(chosen) {
    this.chosen = chosen;
    this.buttons.forEach((each, rank) => (each.ariaPressed = chosen.includes(rank)));
    this.onChange(chosen);
  }
}

// Walks through the states 0 to `last`, one a click.
class Stepper {
  constructor(last, nextName, onChange) {
    Object.assign(this, { last, onChange });
    this.next = mainButton(nextName, () => this.set(this.place + 1));
    this.back = button("Back", () => this.set(this.place - 1));
    this.element = div(
      "controls",
      this.next,
      this.back,
      button("Start again", () => this.set(0)),
    );
  }

  // Takes the next step, and says whether there was one.
  step() {
    const hasMore = this.place < this.last;
    this.set(this.place + 1);
    return hasMore;
  }

  set(place) {
    this.place = Math.max(0, Math.min(this.last, place));
    setUsable(this.next, this.place < this.last);
    setUsable(this.back, this.place > 0);
    this.onChange(this.place);
  }
}

function replyInWords(lesson, p) {
  const { values, t } = lesson;
  const emptied = bold("theirs", lesson.named(bestReply(values, t, p)));
  const left = bold("ours", inWords(guaranteeOf(values, t, p)));
  return ["The adversary empties ", emptied, ", which leaves ", left, ". "];
}

function gapInWords(lesson, guarantee) {
  const gap = lesson.optimum.minus(guarantee);
  if (gap.equals(0)) return bold("best", "That is the optimum. ");
  return `That is ${inWords(gap)} short of the optimum. `;
}

"use strict";
// The course: which chapter is open, which instance it works on, and the link that keeps both.
// A link ends as in #lemma-7&values=8,7,5,4&t=1&ell=2&strategy=1/2,1/2,1,0.

// What `[control name]` stands for in a chapter's text. play.js says what a control is.
const CONTROLS = {
  puzzle: playTheGame,
  team: pickATeam,
  slices: shareAmongSlices,
  bound: dragTheBound,
  prefix: lengthenThePrefix,
  adversary: playTheAdversary,
  comb: dropTheComb,
  level: dragTheLevel,
  sweep: runTheSweep,
  reply: faceTheOptimalLottery,
};
const FIELDS = ["values", "t", "ell", "strategy"];

class Course {
  // An exercise sheet has no `data`. Without `data.instance`, each chapter takes its example.
  constructor(data) {
    this.data = data;
    this.original = data?.instance ? originalOf(data.instance) : null;
    this.chapters = [...document.querySelectorAll(".chapter")];
    this.editor = byId("editor");
    this.projector = new Projector(this);
    this.upToDate = new Map(); // each chapter that is drawn, with the lesson that it plays
    this.steps = new Map(); // each slide whose control has a `step`
    if (!this.editor) return;
    this.editor.onsubmit = (event) => {
      event.preventDefault();
      if (this.edit(Object.fromEntries(new FormData(this.editor)))) this.keepLink();
    };
  }

  // The link

  followLink() {
    const link = new URLSearchParams(location.hash.slice(1));
    this.chapter = this.chapters.find(({ id }) => link.has(id)) ?? this.chapters[0];
    const texts = Object.fromEntries(FIELDS.map((name) => [name, link.get(name) ?? ""]));
    const wanted = link.has("values") ? JSON.stringify(texts) : null;
    if (this.editor && wanted !== this.linked) {
      this.take(this.original);
      if (wanted) this.edit(texts, "This link is damaged, so these are the page's own numbers. ");
    }
    this.open(this.chapter);
  }

  linkTo(chapter) {
    if (!this.linked) return `#${chapter.id}`;
    const filledIn = Object.entries(JSON.parse(this.linked)).filter(([, text]) => text);
    return `#${[chapter.id, ...filledIn.map((pair) => pair.join("="))].join("&")}`;
  }

  keepLink() {
    // A page inside a notebook has no address of its own.
    if (location.protocol !== "about:") history.pushState(null, "", this.linkTo(this.chapter));
  }

  // The instance

  edit(texts, excuse = "") {
    try {
      this.take(this.withWhatStillFits(readInstance(texts, this.data.limits)));
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.report(excuse + error.message, excuse ? null : error.field, "problem");
      return false;
    }
  }

  // The labels stay as long as the values do, and the level as long as the whole game does.
  withWhatStillFits(given) {
    const { original } = this;
    if (`${given.values}` !== `${original?.values}`) return given;
    const isSameGame = given.t === original.t && given.ell === original.ell;
    return { ...given, labels: original.labels, level: isSameGame ? original.level : null };
  }

  take(given) {
    this.lesson = given && new Lesson(given);
    const texts = given ? writeInstance(given) : {};
    for (const name of FIELDS) this.editor.elements[name].value = texts[name] ?? "";
    const inALink = FIELDS.map((name) => [name, texts[name]?.replaceAll(" ", ",")]);
    this.linked = given === this.original ? null : JSON.stringify(Object.fromEntries(inALink));
    document.body.classList.toggle("edited", Boolean(this.linked));
    this.report(this.status(), null, "aside");
    this.upToDate.clear();
    this.open(this.chapter);
  }

  status() {
    if (!this.linked) return "";
    const count = this.lesson.n === 1 ? "1 box" : `${this.lesson.n} boxes`;
    const kept = location.protocol === "about:" ? "" : " The page's address keeps them.";
    const own = this.lesson.own ? ", and your strategy" : "";
    return `Every chapter now uses your ${count}${own}.${kept}`;
  }

  report(words, wrongField, className) {
    Object.assign(byId("editor-status"), { textContent: words, className });
    for (const name of FIELDS) this.editor.elements[name].ariaInvalid = name === wrongField;
  }

  adoptStrategy(lesson, strategy) {
    this.take({ ...lesson.given, strategy });
    this.keepLink();
    const told = "Lemmas 4, 6, 7, 8 and 10 now start from this strategy.";
    const note = element("p", { className: "aside", tabIndex: -1 }, told);
    this.chapter.querySelector(".panel").append(note);
    note.focus();
  }

  // The chapters

  bringUpToDate(chapter) {
    const topic = this.data?.topics[chapter.id];
    if (!topic || this.upToDate.has(chapter)) return;
    const { lesson, played, facts } = work(this.lesson, chapter.id, topic, this.data.is_too_long);
    this.upToDate.set(chapter, played);
    notation.inDecimals = played.inDecimals;
    chapter.querySelector(".notes").replaceChildren(...filled(byId("preface"), facts));
    chapter.querySelectorAll(".slide").forEach((slide, j) => {
      slide.querySelector(".slide-head")?.remove();
      const hasMoves = slide.dataset.control === "moves";
      slide.dataset.numbers = hasMoves && played !== lesson ? "" : inShort(lesson);
      if (hasMoves) this.install(slide, ".activity", makeTheMoves(chapter.id, played));
      else this.draw(slide, topic.sketches[j], lesson, facts);
    });
  }

  draw(slide, descriptions, lesson, facts) {
    const sketches = descriptions.map((description) => new Sketch(description, lesson));
    const show = (changes) => sketches.forEach((each) => each.show({ ...facts, ...changes }));
    const control = CONTROLS[slide.dataset.control];
    const numbers = control ? [] : filled(slide.querySelector("template"), facts);
    const figures = sketches.map(({ canvas }) => canvas.figure);
    slide.querySelector(".numbers").replaceChildren(...figures, ...numbers);
    if (!control) return show();
    const adoptStrategy = (...given) => this.adoptStrategy(...given);
    this.install(slide, ".panel", control(lesson, { facts, sketches, show, slide, adoptStrategy }));
  }

  install(slide, place, { elements, step }) {
    slide.querySelector(place).replaceChildren(...elements);
    this.steps.set(slide, step);
  }

  open(chapter) {
    this.chapter = chapter;
    this.bringUpToDate(chapter);
    const played = this.upToDate.get(chapter);
    notation.inDecimals = Boolean(played?.inDecimals);
    if (played && !this.lesson) {
      const texts = writeInstance({ ...played.given, strategy: null });
      for (const name of FIELDS) this.editor.elements[name].value = texts[name];
    }
    for (const each of this.chapters) each.hidden = Boolean(this.data) && each !== chapter;
    for (const link of document.querySelectorAll("#contents a")) {
      link.ariaCurrent =
        link.getAttribute("href") === `#${chapter.id}` && this.data ? "page" : null;
    }
    const links = [
      [-1, "← "],
      [1, "→ "],
    ].flatMap(([by, arrow]) => {
      const other = this.data && this.neighbour(by);
      const title = other?.querySelector("h2").textContent;
      return other ? [element("a", { href: `#${other.id}` }, arrow + title)] : [];
    });
    byId("turn").replaceChildren(...links);
    if (this.projector.isOn) this.projector.showFirstOf(chapter);
    markOverflow();
  }

  neighbour(by) {
    return this.chapters[this.chapters.indexOf(this.chapter) + by];
  }

  goTo(chapter) {
    this.open(chapter);
    this.keepLink();
    if (this.projector.isOn) return;
    if (isNarrow()) byId("contents").open = false;
    chapter.querySelector("h2").focus({ preventScroll: true });
    if (this.data && !isNarrow()) scrollTo(0, 0);
    else scrollBy(0, chapter.getBoundingClientRect().top);
  }

  redraw() {
    this.upToDate.clear();
    this.open(this.chapter);
  }
}

// The numbers in which a slide is drawn.
function inShort({ given, n, t, ell }) {
  const { values } = writeInstance(given);
  return `${values.length <= 24 ? values : `${n} boxes`}; t = ${t}, ℓ = ${ell}`;
}

const isNarrow = () => matchMedia("(max-width: 60rem)").matches;
const course = new Course(JSON.parse(byId("data").textContent));

// Whatever the student does may change what fits.
function settle() {
  if (course.projector.isOn) course.projector.fit();
  markOverflow();
}

document.documentElement.classList.remove("loading");
document.body.classList.add("live");
document.querySelectorAll(".exercise").forEach(setUpExercise);
if (isNarrow() && byId("contents")) byId("contents").open = false;
course.followLink();

addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (!link) return;
  event.preventDefault(); // the browser would drop the instance from the address
  course.goTo(byId(link.getAttribute("href").slice(1)));
});
addEventListener("popstate", () => course.followLink());
addEventListener("beforeprint", () => {
  course.chapters.forEach((each) => course.bringUpToDate(each));
  notation.inDecimals = Boolean(course.upToDate.get(course.chapter)?.inDecimals);
  if (course.projector.isOn) course.projector.fitAll();
});
matchMedia("(max-width: 40rem)").onchange = () => course.projector.isOn || course.redraw();
for (const name of ["click", "change", "submit", "keyup", "resize"]) addEventListener(name, settle);
addEventListener("toggle", settle, true);

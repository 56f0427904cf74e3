"use strict";
// The course: which chapter is open, which instance it works on, and the link that keeps both.
// A link ends as in #lemma-7&values=8,7,5,4&t=1&ell=2&strategy=1/2,1/2,1,0.

const ACTIVITIES = {
  game: playTheGame,
  "theorem-1": pickATeam,
  "theorem-2": lengthenThePrefix,
  "theorem-3": faceTheOptimalLottery,
  "lemma-4": (lesson) => makeTheMoves("lemma-4", lesson).elements,
  "lemma-5": dragTheBound,
  "lemma-6": dropTheComb,
  "lemma-7": (lesson) => makeTheMoves("lemma-7", lesson).elements,
  "lemma-8": (lesson) => makeTheMoves("lemma-8", lesson).elements,
  "definition-9": dragTheLevel,
  "lemma-10": (lesson) => makeTheMoves("lemma-10", lesson).elements,
  "lemma-11": runTheSweep,
  ceiling: playTheAdversary,
};
const FIELDS = ["values", "t", "ell", "strategy"];

class Course {
  // An exercise sheet has no `data`. A page for a very long instance has no `data.instance`.
  constructor(data) {
    this.data = data;
    this.original = data?.instance ? originalOf(data.instance) : null;
    this.chapters = [...document.querySelectorAll(".chapter")];
    this.editor = byId("editor");
    this.projector = new Projector(this);
    this.upToDate = new Set();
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
    document.body.classList.toggle("edited", Boolean(given));
    this.report(this.status(), null, "aside");
    this.upToDate.clear();
    this.bringUpToDate(this.chapter);
  }

  status() {
    if (!this.lesson) return "This instance is too long to play with. Type a shorter one to do so.";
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

  adoptStrategy(strategy) {
    this.take({ ...this.lesson.given, strategy });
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
    this.upToDate.add(chapter);
    const [place, steps] = [".activity", ".as-edited"].map((name) => chapter.querySelector(name));
    if (!this.lesson) {
      steps.replaceChildren();
      return place.replaceChildren(element("p", { className: "verdict" }, this.status()));
    }
    const { lesson, facts } = work(this.lesson, chapter.id, topic);
    steps.replaceChildren(...workedSteps(chapter, lesson, facts));
    const caveats = filled(byId("preface"), { ...facts, ignores_strategy: false });
    const tools = { adoptStrategy: (strategy) => this.adoptStrategy(strategy) };
    const notes = div("notes aside", ...caveats.flatMap((step) => [...step.children]));
    place.replaceChildren(notes, ...(facts.applies ? ACTIVITIES[chapter.id](lesson, tools) : []));
  }

  open(chapter) {
    this.chapter = chapter;
    this.bringUpToDate(chapter);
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
    if (this.projector.isOn) this.projector.show(0);
    markOverflow();
  }

  neighbour(by) {
    return this.chapters[this.chapters.indexOf(this.chapter) + by];
  }

  turn(by) {
    const chapter = this.neighbour(by);
    if (chapter) this.goTo(chapter);
    return Boolean(chapter);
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
addEventListener("beforeprint", () =>
  course.chapters.forEach((each) => course.bringUpToDate(each)),
);
addEventListener(
  "resize",
  () => course.projector.isOn && course.projector.show(course.projector.place),
);
matchMedia("(max-width: 40rem)").onchange = () => course.redraw();
for (const name of ["click", "change", "submit", "keyup", "resize"]) addEventListener(name, settle);
addEventListener("toggle", settle, true);

"use strict";
// Projector mode: one slide a screen, or a printed page. The style sheet gives a slide its size.

class Projector {
  // `course` is the Course of main.js.
  constructor(course) {
    this.course = course;
    this.slides = [...document.querySelectorAll(".slide")];
    if (!this.slides.length) return; // an exercise sheet
    byId("project").onclick = () => this.start();
    byId("slide-exit").onclick = () => this.stop();
    byId("slide-next").onclick = () => this.forward();
    byId("slide-back").onclick = () => this.show(this.place - 1);
    byId("slide-chapter").onchange = ({ target }) => course.goTo(byId(target.value));
    addEventListener("keydown", (event) => this.isOn && this.press(event));
  }

  get isOn() {
    return document.body.classList.contains("projecting");
  }

  start() {
    document.body.classList.add("projecting");
    this.course.redraw();
    byId("slide-next").focus();
  }

  stop() {
    document.body.classList.remove("projecting");
    this.course.redraw();
    byId("project").focus();
  }

  // A presenter's remote sends Page Up and Page Down. A control keeps the keys that it uses.
  press(event) {
    if (event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    if (event.key === "Escape") return this.stop();
    const keys = { PageDown: 1, PageUp: -1 };
    if (!event.target.matches("input, select, .overflows")) {
      Object.assign(keys, { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 });
      if (!event.target.matches("button, summary")) keys[" "] = 1;
    }
    if (!keys[event.key]) return;
    event.preventDefault();
    if (keys[event.key] > 0) this.forward();
    else this.show(this.place - 1);
  }

  // The slide's control makes its moves first.
  forward() {
    if (!this.course.steps.get(this.slides[this.place])?.()) this.show(this.place + 1);
  }

  showFirstOf(chapter) {
    this.show(this.slides.indexOf(chapter.querySelector(".slide")));
  }

  show(place) {
    const slide = this.slides[place];
    if (!slide) return;
    const chapter = slide.closest(".chapter");
    if (chapter !== this.course.chapter) this.course.goTo(chapter);
    this.place = place;
    for (const each of this.slides) each.classList.toggle("current", each === slide);
    if (document.activeElement.closest(".slide")) byId("slide-next").focus();
    byId("slide-chapter").value = chapter.id;
    byId("slide-number").textContent = `${place + 1} of ${this.slides.length}`;
    this.fit(slide);
  }

  // Every slide has the chapter's title and statement above it, and the last has its closing line.
  frame(slide) {
    const chapter = slide.closest(".chapter");
    const copy = (name) => chapter.querySelector(`:scope > ${name}`)?.cloneNode(true) ?? "";
    for (const old of slide.querySelectorAll(".slide-head, .slide-foot")) old.remove();
    const numbers = element("span", { className: "aside" }, slide.dataset.numbers ?? "");
    slide.prepend(div("slide-head", copy("h2"), numbers, copy(".statement")));
    if (slide === [...chapter.querySelectorAll(".slide")].at(-1)) {
      slide.append(div("slide-foot", copy(".closing")));
    }
  }

  // The words, and then the figure, shrink until they end above the slide's last line.
  fit(slide = this.slides[this.place]) {
    if (!slide.querySelector(".slide-head")) this.frame(slide);
    const parts = [...slide.querySelectorAll(":scope > :is(.words, .panel, .numbers, .activity)")];
    const floor = () => {
      const foot = slide.querySelector(".slide-foot")?.offsetHeight ?? 0;
      return slide.getBoundingClientRect().bottom - foot;
    };
    const isCutOff = (box) => box.scrollWidth > box.clientWidth + 1;
    const fits = (part) => {
      const boxes = [part, ...part.querySelectorAll(".scroll")];
      return part.getBoundingClientRect().bottom <= floor() && !boxes.some(isCutOff);
    };
    const shrink = (group, largest) => {
      for (let size = largest; size >= 60; size -= 4) {
        for (const part of group) part.style.setProperty("--size", size / 100);
        if (group.every(fits)) return;
      }
    };
    const beside = parts.filter((part) => part.matches(".numbers:not(:has(figure + figure))"));
    for (const part of beside) part.style.setProperty("--size", 0.6);
    const others = parts.filter((part) => !beside.includes(part));
    shrink(others, beside.length && !slide.dataset.control ? 112 : 100);
    shrink(beside, 100);
  }

  // A slide must be laid out to be fitted, so each takes its turn on the screen.
  fitAll() {
    const { place } = this;
    for (const slide of this.slides) {
      const chapter = slide.closest(".chapter");
      const wasHidden = chapter.hidden;
      chapter.hidden = false;
      slide.classList.add("current");
      this.fit(slide);
      slide.classList.toggle("current", slide === this.slides[place]);
      chapter.hidden = wasHidden;
    }
  }
}

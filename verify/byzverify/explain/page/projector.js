"use strict";
// Projector mode: one step a screen, as large as fits.

class Projector {
  // `course` is the Course of main.js.
  constructor(course) {
    this.course = course;
    byId("project").onclick = () => this.start();
    byId("slide-exit").onclick = () => this.stop();
    byId("slide-next").onclick = () => this.move(1);
    byId("slide-back").onclick = () => this.move(-1);
    byId("slide-chapter").onchange = ({ target }) => course.goTo(byId(target.value));
    addEventListener("keydown", (event) => this.isOn && this.press(event));
  }

  get isOn() {
    return document.body.classList.contains("projecting");
  }

  get steps() {
    const stale = document.body.classList.contains("edited") ? ".as-written" : ".as-edited";
    return [...this.course.chapter.querySelectorAll(".step")].filter(
      (step) => !step.closest(stale),
    );
  }

  start() {
    document.body.classList.add("projecting");
    this.course.redraw();
    byId("slide-next").focus();
  }

  stop() {
    document.body.classList.remove("projecting");
    document.documentElement.style.fontSize = "";
    this.course.redraw();
    byId("project").focus();
  }

  // A presenter's remote sends Page Up and Page Down. Inside a field, the arrows belong to it.
  press(event) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Escape") return this.stop();
    const arrows = event.target.matches("input, .overflows")
      ? {}
      : { ArrowRight: 1, ArrowLeft: -1 };
    const by = { PageDown: 1, PageUp: -1, ...arrows }[event.key];
    if (!by) return;
    event.preventDefault();
    this.move(by);
  }

  move(by) {
    const place = this.place + by;
    if (place >= 0 && place < this.steps.length) this.show(place);
    else if (this.course.turn(by)) this.show(by > 0 ? 0 : this.steps.length - 1);
  }

  show(place) {
    const { steps } = this;
    this.place = Math.min(place, steps.length - 1);
    for (const old of document.querySelectorAll(".current")) old.classList.remove("current");
    steps[this.place].classList.add("current");
    steps[this.place].closest(".part").classList.add("current");
    byId("slide-chapter").value = this.course.chapter.id;
    byId("slide-number").textContent = `${this.place + 1} of ${steps.length}`;
    const lines = steps[this.place].querySelector(".activity") ? 28 : 19; // pictures need the room
    this.fit(Math.min(innerHeight / lines, innerWidth / (1.75 * lines)));
    scrollTo(0, 0);
  }

  // Everything is measured in rem, so one font size scales the whole step.
  fit(size = this.size) {
    const root = document.documentElement;
    const boxes = [...document.querySelectorAll(".step.current .scroll")];
    const isCutOff = (box) => box.scrollWidth > box.clientWidth + 1;
    for (this.size = Math.max(size, 14); ; this.size *= 0.95) {
      root.style.fontSize = `${this.size}px`;
      const fits = root.scrollHeight <= root.clientHeight && !boxes.some(isCutOff);
      if (fits || this.size < 14) return;
    }
  }
}

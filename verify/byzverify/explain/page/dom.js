"use strict";
// Making elements, and writing numbers into sentences. Text goes in as text, never as HTML.

const byId = (id) => document.getElementById(id);

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const div = (className, ...children) => element("div", { className }, ...children);
const bold = (className, words) => element("b", { className }, words);
const button = (words, onclick) => element("button", { type: "button", onclick }, words);

// A disabled button would drop the keyboard's focus, so this only marks it.
const setUsable = (control, isUsable) => control.setAttribute("aria-disabled", !isUsable);

function scrolling(label, content) {
  return element("div", { className: "scroll", role: "group", ariaLabel: label }, content);
}

// Says where something is cut off at the side, and lets the keyboard scroll it.
function markOverflow() {
  for (const box of document.querySelectorAll(".chapter:not([hidden]) .scroll")) {
    const overflows = box.scrollWidth > box.clientWidth + 1;
    box.classList.toggle("overflows", overflows);
    if (overflows) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
}

// A table. Each row is a list of cells, or { cells, className }.
function tableOf(label, headings, bodyRows) {
  const header = element("tr", {}, ...headings.map((x) => element("th", { scope: "col" }, x)));
  const body = bodyRows.map((row) => {
    const cells = (row.cells ?? row).map((cell) => element("td", {}, cell));
    return element("tr", { className: row.className ?? "" }, ...cells);
  });
  return scrolling(label, element("table", {}, header, ...body));
}

// Exact if there is room, else rounded and marked, else nothing.
function brief(x, room = 17) {
  const minus = x.below(0) ? "-" : ""; // before the ~, since ~− is hard to read
  const rounded = [6, 4, 3, 2, 1].map((digits) => `${minus}~${x.abs().decimal(digits)}`);
  const fitting = room < 9 ? rounded.slice(1).map((words) => words.replace("~0.", "~.")) : rounded;
  return [`${x}`, ...fitting].find((words) => words.length <= room)?.replace("-", "−") ?? "";
}

// A number that is not negative, with a decimal beside it, as in 560/131 (~4.2748).
function inWords(x) {
  if (x.d === 1n || `${x}`.length > 25) return brief(x, 25);
  const rounded = x.decimal(5);
  const mark = Fraction.parse(rounded)?.equals(x) ? "" : "~";
  return `${brief(x, 25)} (${mark}${rounded})`;
}

"use strict";
// Making elements. Text goes in as text, never as HTML.

const byId = (id) => document.getElementById(id);

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const div = (className, ...children) => element("div", { className }, ...children);
const bold = (className, words) => element("b", { className }, words);
const button = (words, onclick) => element("button", { type: "button", onclick }, words);
const mainButton = (...given) => Object.assign(button(...given), { className: "main" });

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

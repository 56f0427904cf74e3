"use strict";
// The controls. The pictures are drawn already; this only moves their parts. Text goes in as text, never as HTML.

const data = JSON.parse(document.getElementById("data").textContent);
const values = data.values.map(Fraction.parse);
const breakpoints = data.breakpoints.map(Fraction.parse);
const [optimum, highest, ZERO, ONE] = [Fraction.parse(data.optimum), breakpoints.at(-1), Fraction.of(0), Fraction.of(1)];

const byId = (id) => document.getElementById(id);
const part = (key) => document.querySelector(`#pour [data-key="${key}"]`);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function set(shape, attributes) {
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
}

// Exact if there is room, else rounded and marked, else nothing.
function brief(x, room) {
  const rounded = [room > 12 ? 8 : 4, 3, 2, 1].map((digits) => `~${x.decimal(digits)}`.replace("~0.", room > 12 ? "~0." : "~."));
  return [`${x}`, ...rounded].find((words) => words.length <= room) ?? "";
}

function inWords(x) {
  if (x.d === 1n || `${x}`.length > 40) return brief(x, 40);
  return `${x} (${Fraction.parse(x.decimal(5))?.compare(x) === 0 ? "" : "~"}${x.decimal(5)})`;
}

const bold = (className, words) => element("b", { className }, words);
const nameOf = (rank) => (data.labels[rank] ? `${data.boxes[rank]} (${data.labels[rank]})` : `${data.boxes[rank]}`);

function outcome({ emptied, guarantee }) {
  const numbers = emptied.map((rank) => data.boxes[rank]).sort((a, b) => a - b);
  const named = numbers.length ? `${numbers.length > 1 ? "boxes" : "box"} ${numbers.join(", ")}` : "no box";
  const gap = optimum.minus(guarantee);
  return [
    "The adversary empties ", bold("theirs", named), ", which leaves ", bold("ours", inWords(guarantee)), ". ",
    gap.n ? `That is ${inWords(gap)} short of the optimum.` : bold("best", "That is the optimum."),
  ];
}

// Pour the water.

let level = Fraction.parse(data.level);

function showLevel(newLevel, source) {
  level = newLevel;
  const marginals = waterFill(values, data.ell, level);
  const reply = bestReply(values, data.t, marginals);
  const spare = Fraction.of(data.ell).minus(Fraction.sum(marginals));
  byId("verdict").replaceChildren(...outcome(reply), spare.n ? ` Water to spare: ${inWords(spare)}.` : "");
  drawVessels(marginals, reply.heights);
  fillTable(marginals, reply);
  if (!byId("slider")) return;
  const { left, right, top, floor, most } = data.plot;
  set(part("marker"), {
    cx: left + level.shareOf(highest) * (right - left),
    cy: floor - reply.guarantee.shareOf(Fraction.parse(most)) * (floor - top),
  });
  if (source !== byId("slider")) byId("slider").value = Math.round(200 * level.shareOf(highest));
  if (source !== byId("level")) byId("level").value = `${level}`;
  set(byId("slider"), { "aria-valuetext": brief(level, 40) });
  set(byId("level"), { "aria-invalid": false });
}

function drawVessels(marginals, heights) {
  const { top, floor, span } = data.picture;
  const pixels = (height) => height.shareOf(Fraction.parse(top)) * span;
  data.vessels.forEach(({ room, least }, rank) => {
    const depth = least ? least * marginals[rank].shareOf(ONE) : pixels(heights[rank]);
    set(part(`water-${rank}`), { y: floor - depth, height: depth });
    part(`marginal-${rank}`).textContent = brief(marginals[rank], room);
  });
  const y = floor - pixels(level);
  for (const point of part("level").points) point.y = y;
  set(part("level-name"), { y: y + 5 });
  part("level-value").textContent = `level E = ${brief(level, 17)}`;
  if (part("handle")) set(part("handle"), { cy: y });
}

function fillTable(marginals, { heights, emptied }) {
  const cell = (x, rank, crossed) =>
    element("td", { className: crossed && emptied.includes(rank) ? "emptied" : "", title: `${x}` }, brief(x, 25));
  const row = (heading, cells) => element("tr", {}, element("th", { scope: "row" }, heading), ...cells);
  byId("water").replaceChildren(
    row("box", values.map((_, rank) => element("td", {}, nameOf(rank)))),
    row("value", values.map((x, rank) => cell(x, rank))),
    row("marginal", marginals.map((x, rank) => cell(x, rank))),
    row("height", heights.map((x, rank) => cell(x, rank, true))),
  );
}

// The level at a share of the way up: a breakpoint if one is near, else a simple fraction.
function levelAt(share, reach) {
  const along = (x) => highest.times(Fraction.of(Math.round(1e4 * Math.max(0, Math.min(1, x))), 1e4));
  const distance = (point) => Math.abs(point.shareOf(highest) - Math.max(0, Math.min(1, share)));
  const nearest = breakpoints.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  return distance(nearest) <= reach ? nearest : simplestBetween(along(share - reach), along(share + reach));
}

function makeDraggable(figure, shareAt) {
  const svg = figure.querySelector("svg");
  const follow = (event) => {
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    showLevel(levelAt(shareAt(point), 0.006));
  };
  figure.classList.add("draggable");
  svg.addEventListener("pointerdown", (event) => {
    svg.setPointerCapture(event.pointerId);
    follow(event);
  });
  svg.addEventListener("pointermove", (event) => svg.hasPointerCapture(event.pointerId) && follow(event));
}

function setUpLevel() {
  const { picture, plot } = data;
  const handle = document.createElementNS(part("level").namespaceURI, "circle");
  set(handle, { class: "handle", "data-key": "handle", r: 8, cx: part("level").points[0].x });
  part("level").after(handle);
  set(part("level-name"), { x: part("level").points[0].x - 13 });
  const reachOfWater = highest.shareOf(Fraction.parse(picture.top)) * picture.span;
  makeDraggable(byId("vessels"), ({ y }) => (picture.floor - y) / reachOfWater);
  makeDraggable(byId("curve"), ({ x }) => (x - plot.left) / (plot.right - plot.left));
  byId("slider").oninput = ({ target }) => showLevel(levelAt(target.value / 200, 0.0024), target);
  byId("level").oninput = ({ target }) => {
    const typed = Fraction.parse(target.value);
    if (typed && typed.compare(highest) <= 0) return showLevel(typed, target);
    set(target, { "aria-invalid": true });
    byId("verdict").textContent = `Type a level from 0 to ${brief(highest, 40)}. The picture still shows ${brief(level, 40)}.`;
  };
  byId("lower").onclick = () => showLevel(breakpoints.findLast((x) => x.compare(level) < 0) ?? level);
  byId("higher").onclick = () => showLevel(breakpoints.find((x) => x.compare(level) > 0) ?? level);
  byId("best").onclick = () => showLevel(Fraction.parse(data.bestLevel));
}

// Try your own strategy.

const cards = values.map((value, rank) => {
  const field = element("input", { type: "text", autocomplete: "off", spellcheck: false, oninput: gradeStrategy });
  const slider = element("input", { type: "range", min: 0, max: 100, ariaLabel: `Chance of box ${nameOf(rank)}` });
  slider.oninput = () => {
    field.value = `${Fraction.of(slider.value, 100).decimal(3)}`;
    gradeStrategy();
  };
  const [label, height] = [element("label", {}, `Box ${nameOf(rank)}, value ${brief(value, 25)}`, field), element("output", { ariaLive: "off" })];
  return { field, slider, height, card: element("div", { className: "chance" }, label, slider, height) };
});

function gradeStrategy() {
  const typed = cards.map(({ field }) => (field.value.trim() ? Fraction.parse(field.value) : ZERO));
  const isChance = typed.map((p) => Boolean(p) && p.compare(ONE) <= 0);
  const unspent = isChance.every(Boolean) && Fraction.of(data.ell).minus(Fraction.sum(typed));
  const reply = unspent && unspent.n >= 0n && bestReply(values, data.t, typed);
  cards.forEach(({ field, slider, height, card }, rank) => {
    const isEmptied = Boolean(reply) && reply.emptied.includes(rank);
    set(field, { "aria-invalid": !isChance[rank] });
    if (isChance[rank]) slider.value = Math.round(100 * typed[rank].shareOf(ONE));
    card.classList.toggle("emptied", isEmptied);
    height.textContent = reply ? `height ${brief(reply.heights[rank], 15)}${isEmptied ? ", emptied" : ""}` : "\u00a0";
  });
  byId("meter").firstChild.style.width = `${reply ? (optimum.n ? 100 * reply.guarantee.shareOf(optimum) : 100) : 0}%`;
  if (reply) byId("reply").replaceChildren(...outcome(reply), unspent.n ? ` Unspent: ${inWords(unspent)}.` : "");
  else if (unspent) byId("reply").textContent = `The chances sum to ${inWords(Fraction.sum(typed))}, but only ${data.ell} may be spent.`;
  else byId("reply").textContent = `The chance of box ${nameOf(isChance.indexOf(false))} must be a number from 0 to 1.`;
}

function setStrategy(chances) {
  cards.forEach(({ field }, rank) => (field.value = chances[rank]));
  gradeStrategy();
}

function setUpStrategy() {
  const reset = () => setStrategy(values.map(() => `${Fraction.of(data.ell, values.length)}`));
  byId("chances").append(...cards.map(({ card }) => card));
  byId("reveal").onclick = () => setStrategy(data.marginals);
  byId("reset").onclick = reset;
  reset();
}

document.body.classList.add("live");
if (byId("slider")) setUpLevel();
showLevel(level);
setUpStrategy();

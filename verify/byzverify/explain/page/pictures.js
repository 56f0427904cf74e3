"use strict";
// Shapes, and the vessels. figures.js marks them up. Coordinates are floats, y downwards.

const CHARACTER = 8.4; // the width of one
const LEAST_SLOT = 36; // for a column that gets labels of its own
const [TOP, FLOOR, ROW] = [26, 236, 20];
const isProjecting = () => document.body.classList.contains("projecting");
const isPhone = () => matchMedia("screen and (max-width: 40rem)").matches && !isProjecting();

// A shape is [tag, attributes, words].
const rect = (style, x, y, width, height) => ["rect", { class: style, x, y, width, height }];
const line = (style, ...points) => ["polyline", { class: style, points: points.join(" ") }];
const dot = (style, cx, cy, r) => ["circle", { class: style, cx, cy, r }];

function label(style, x, y, words, anchor = "middle") {
  return ["text", { class: `${style} text`, x, y, "text-anchor": anchor }, words];
}

class Canvas {
  constructor() {
    this.width = isPhone() ? 360 : 480; // a narrower picture that is scaled up has larger text
    this.headroom = 0; // above y = 0
    this.svg = this.make("svg");
    this.svg.setAttribute("role", "img");
    this.caption = element("figcaption");
    this.figure = element("figure", {}, this.svg, this.caption);
  }

  make(tag) {
    return document.createElementNS("http://www.w3.org/2000/svg", tag);
  }

  // Shapes are changed in place where they can be, so that a finger keeps its hold on them.
  draw(height, description, shapes) {
    const { width, headroom } = this;
    this.svg.setAttribute("viewBox", `0 ${-headroom} ${width} ${height + headroom}`);
    this.svg.setAttribute("aria-label", description);
    shapes.forEach(([tag, attributes, words = ""], j) => {
      if (!this.svg.children[j]) this.svg.append(this.make(tag));
      if (this.svg.children[j].localName !== tag) this.svg.children[j].replaceWith(this.make(tag));
      const shape = this.svg.children[j];
      for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
      shape.replaceChildren(...(Array.isArray(words) ? this.spans(words) : [words]));
    });
    while (this.svg.children.length > shapes.length) this.svg.lastChild.remove();
  }

  // A symbol comes as runs of [words, is italic, is lowered].
  spans(runs) {
    return runs.map(([words, isItalic, isLowered], j) => {
      const span = Object.assign(this.make("tspan"), { textContent: words });
      span.setAttribute("dy", 5 * (isLowered - (runs[j - 1]?.[2] ?? 0)));
      if (isItalic) span.setAttribute("font-style", "italic");
      if (isLowered) span.setAttribute("font-size", "75%");
      return span;
    });
  }

  // `follow` gets the pointer's place in the picture. `direction` is "across" or "upright".
  onDrag(direction, follow) {
    const { svg } = this;
    const move = ({ clientX, clientY }) => {
      follow(new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM().inverse()));
    };
    svg.classList.add(`dragged-${direction}`);
    svg.onpointerdown = (event) => {
      svg.setPointerCapture(event.pointerId);
      move(event);
    };
    svg.onpointermove = (event) => svg.hasPointerCapture(event.pointerId) && move(event);
  }
}

// Each column's room, in characters, and the rows' numbers in one notation. If they are crowded,
// only some columns get any.
function cellsUnder({ columns, left, right }, rows, inDecimals) {
  const numbers = rows.map((row) => row.slice(0, columns.length));
  const rooms = columns.map(({ slot }) => Math.max(0, Math.floor((slot - 2) / CHARACTER)));
  const cells = alike(numbers, rooms, inDecimals);
  const least = cells.join().includes("~") ? 5 : 3;
  if (cells.flat().every(Boolean) && Math.min(...rooms) >= least) return { rooms, cells };
  let last = left - 40;
  columns.forEach(({ middle }, j) => {
    const hasRoom = middle - last >= 66 && middle <= right - 24;
    rooms[j] = hasRoom ? Math.max(7, rooms[j]) : 0;
    if (hasRoom) last = middle;
  });
  return { rooms, cells: alike(numbers, rooms, inDecimals) };
}

// Rows under columns: their names, which `heading` makes of the rooms, and then rows of numbers.
// Each row is [style, its name or its mark, an entry for each column].
function underneath(on, heading, numberRows, inDecimals) {
  const numbers = numberRows.map(([, , row]) => row);
  const { rooms, cells } = cellsUnder(on, numbers, inDecimals);
  const rows = [heading(rooms), ...numberRows.map((row, j) => row.with(2, cells[j]))];
  const shown = range(rooms.length).filter((j) => rooms[j]);
  const x = (j) => on.columns[j].middle;
  const tick = (j) => line("axis", [x(j), FLOOR], [x(j), FLOOR + 6]); // says which column is meant
  const written = ([style, name, entries], row) => {
    const [left, y] = [on.left - 3, FLOOR + ROW * (row + 1)];
    const title = name.runs ? symbol(name, left, y, "end") : label(style, left, y, name, "end");
    return [title, ...shown.map((j) => label(style, x(j), y, entries[j]))];
  };
  return [...(rooms.includes(0) ? shown.map(tick) : []), ...rows.flatMap(written)];
}

// Boxes go by name only if every name fits, so that a name is never mistaken for a number.
function boxRow(lesson, rooms) {
  const fits = (room, rank) =>
    /^[ -ÿ]+$/.test(lesson.label(rank)) && lesson.label(rank).length <= room;
  const hasNames = rooms.every(fits);
  return ["quiet", "box", rooms.map((_, j) => (hasNames ? lesson.label(j) : lesson.box(j)))];
}

// Box j is a vessel with its brim at v_j and width 1/v_j, where that can be read. Otherwise tall
// vessels are cut off, and extreme widths are eased.
class Vessels extends Canvas {
  constructor(lesson, hasJug) {
    super();
    // A phone has no room for the jug beside the vessels, so there it stands above them.
    const isJugBeside = hasJug && !isPhone();
    Object.assign(this, { lesson, left: 52, right: this.width - (isJugBeside ? 66 : 4) });
    this.headroom = hasJug && !isJugBeside ? 66 : 0;
    this.columns = this.layOut();
  }

  // The picture's top is the greatest value, unless that would dwarf the height `reach`.
  scaleTo(reach) {
    const { v } = this.lesson;
    const isDwarfed = reach.above(0) && v[0].times(5).above(reach.times(9));
    this.top = isDwarfed ? reach.times(5).over(4) : v[0];
    const isEased = (value) => !this.eased(value).equals(value) || this.pixels(value) < 4;
    this.caption.textContent = v.some(isEased) ? "The most extreme sizes are not to scale." : "";
  }

  eased(value) {
    const { v } = this.lesson;
    const typical = v[Math.floor((v.length - 1) / 2)];
    const most = isPhone() && v.length > 4 ? Fraction.of(3, 2) : Fraction.of(4);
    return value.max(typical.over(most)).min(typical.times(most));
  }

  // The widest vessels for which each still has a slot wide enough for its labels.
  layOut() {
    const { v } = this.lesson;
    const space = this.right - this.left;
    const gap = Math.min(10, space / (5 * v.length));
    const even = space / v.length;
    const least = even >= LEAST_SLOT ? Math.max(LEAST_SLOT, Math.min(58, 0.72 * even)) : 0;
    const shares = v.map((value) => this.eased(v.at(-1)).shareOf(this.eased(value)));
    const slotsAt = (widest) => shares.map((share) => Math.max(least, share * widest + gap));
    const taken = (widest) => slotsAt(widest).reduce((a, b) => a + b, 0);
    let widest = Math.min(170, space);
    while (taken(widest) > space + 0.5) widest *= 0.99;
    let x = this.left + (space - taken(widest)) / 2;
    return slotsAt(widest).map((slot, j) => {
      x += slot;
      return { slot, middle: x - slot / 2, width: shares[j] * widest };
    });
  }

  pixels(height) {
    return height.min(this.top).shareOf(this.top) * (FLOOR - TOP);
  }
  y(height) {
    return FLOOR - this.pixels(height);
  }
  brim(rank) {
    return Math.max(4, this.pixels(this.lesson.v[rank]));
  }

  rowsFor(p) {
    const { values } = this.lesson;
    return [
      ["", "value", values],
      ["ours", "p", p],
      ["", "height", heightsOf(values, p)],
    ];
  }

  water(rank, p, isEmptied) {
    const { middle, width } = this.columns[rank];
    const [x, brim] = [middle - width / 2, this.brim(rank)];
    const depth = brim === 4 ? brim * p.shareOf(1) : this.pixels(p.times(this.lesson.v[rank]));
    return [
      rect("glass", x, FLOOR - brim, width, brim),
      rect(isEmptied ? "water emptied" : "water", x, FLOOR - depth, width, depth),
    ];
  }

  walls(rank, isEmptied) {
    const { middle, width } = this.columns[rank];
    const [left, right] = [middle - width / 2, middle + width / 2];
    const isCutOff = this.lesson.v[rank].above(this.top);
    const brim = FLOOR - this.brim(rank) + (isCutOff ? 18 : 0);
    const style = this.columns.length > 12 ? "thin vessel" : "vessel";
    const dashes = [left, right].map((x) => line("guide", [x, brim], [x, TOP - 8]));
    return [
      line(style, [left, brim], [left, FLOOR], [right, FLOOR], [right, brim]),
      label("theirs", middle, FLOOR - 6, isEmptied ? "×" : ""),
      ...(isCutOff ? dashes : []),
    ];
  }

  // It would be full with all ell units. The least drop is still drawn as a line.
  jug(water) {
    const [floor, height] = isPhone() ? [-4, 52] : [FLOOR, 120];
    const [left, right, brim] = [this.width - 52, this.width - 16, floor - height];
    const depth = water.above(0) ? Math.max(2, height * water.shareOf(this.lesson.ell)) : 0;
    const middle = (left + right) / 2;
    const names = isPhone()
      ? [label("ours", left - 12, floor - 4, `jug ${brief(water, 11)}`, "end")]
      : [
          label("quiet", middle, floor + ROW, "jug"),
          label("ours", middle, floor + 3 * ROW, brief(water, 8)),
        ];
    const spout = [left - 7, brim - 8];
    const handle = [
      [right, brim + 8],
      [right + 10, brim + 14],
      [right + 10, brim + 34],
    ];
    return [
      rect("water jug", left, floor - depth, right - left, depth),
      line("vessel", spout, [left, brim], [left, floor], [right, floor], [right, brim - 8]),
      line("vessel", ...handle, [right, brim + 44]),
      ...names,
    ];
  }
}

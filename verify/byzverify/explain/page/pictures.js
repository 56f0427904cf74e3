"use strict";
// The pictures: vessels, the curve, bars and the strip. Coordinates are floats, y downwards.

const CHARACTER = 7.8; // the width of one
const LEAST_SLOT = 36; // for a column that gets labels of its own
const [TOP, FLOOR, ROW] = [26, 206, 19];
const isPhone = () => matchMedia("(max-width: 40rem)").matches;

// Text has one size in every picture, so a narrower picture that is scaled up has larger text.
function pictureWidth(onLaptop) {
  if (isPhone()) return 360;
  return document.body.classList.contains("projecting") ? Math.min(onLaptop, 520) : onLaptop;
}

// A shape is [tag, attributes, words].
const rect = (style, x, y, width, height) => ["rect", { class: style, x, y, width, height }];
const line = (style, ...points) => ["polyline", { class: style, points: points.join(" ") }];
const dot = (style, cx, cy, r) => ["circle", { class: style, cx, cy, r }];

function label(style, x, y, words, anchor = "middle") {
  return ["text", { class: `${style} text`, x, y, "text-anchor": anchor }, words];
}

class Canvas {
  constructor(width) {
    this.width = width;
    this.headroom = 0; // above y = 0
    this.svg = this.make("svg");
    this.svg.setAttribute("role", "img");
    this.caption = element("figcaption");
    this.figure = element("figure", {}, this.svg, this.caption);
    this.figure.style.setProperty("--width", width);
  }

  make(tag) {
    return document.createElementNS("http://www.w3.org/2000/svg", tag);
  }

  // Shapes are changed in place where they can be, so that water moves and does not jump.
  draw(height, description, shapes) {
    const { width, headroom } = this;
    this.svg.setAttribute("viewBox", `0 ${-headroom} ${width} ${height + headroom}`);
    this.svg.setAttribute("aria-label", description);
    shapes.forEach(([tag, attributes, words = ""], j) => {
      if (!this.svg.children[j]) this.svg.append(this.make(tag));
      if (this.svg.children[j].localName !== tag) this.svg.children[j].replaceWith(this.make(tag));
      const shape = this.svg.children[j];
      for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
      shape.textContent = words;
    });
    while (this.svg.children.length > shapes.length) this.svg.lastChild.remove();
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

// Where columns are too thin for a label each, one in so many gets one. The result has each
// column's room, in characters.
function roomForLabels(columns, left, right) {
  if (columns.every(({ slot }) => slot >= LEAST_SLOT)) {
    return columns.map(({ slot }) => Math.floor((slot - 4) / CHARACTER));
  }
  let last = left - 26;
  return columns.map(({ middle }) => {
    if (middle - last < 48 || middle > right - 12) return 0;
    last = middle;
    return 5;
  });
}

// Rows of numbers under columns. Each row is [style, name, (column, room) => words].
function underneath(columns, rooms, left, floor, labelRows) {
  const isSparse = rooms.includes(0);
  const names = labelRows.map(([style, name], row) => {
    return label(style, left - 3, floor + ROW * (row + 1), name, "end");
  });
  const numbers = columns.flatMap(({ middle }, j) => {
    if (!rooms[j]) return [];
    const words = labelRows.map(([style, , write], row) => {
      return label(style, middle, floor + ROW * (row + 1), write(j, rooms[j]));
    });
    return isSparse ? [line("axis", [middle, floor], [middle, floor + 6]), ...words] : words;
  });
  return [...names, ...numbers];
}

// Boxes go by name only if every name fits, so that a name is never mistaken for a number.
function boxRow(lesson, rooms) {
  const fits = (room, rank) =>
    /^[ -ÿ]+$/.test(lesson.label(rank)) && lesson.label(rank).length <= room;
  const hasNames = rooms.every(fits);
  return ["quiet", "box", (rank) => (hasNames ? lesson.label(rank) : lesson.box(rank))];
}

// The greatest value, unless that would dwarf `reach`, the greatest height that must be seen.
function topOfPicture({ v }, reach) {
  const tallest = v[0] ?? ONE;
  return reach.above(0) && tallest.above(reach.times(3)) ? reach.times(2) : tallest;
}

// Box j is a vessel with its brim at v_j and width 1/v_j, where that can be read. Otherwise tall
// vessels are cut off, and extreme widths are eased.
class Vessels extends Canvas {
  constructor(lesson, { reach, hasJug = false, width = 620 }) {
    super(pictureWidth(width));
    // A phone has no room for the jug beside the vessels, so there it stands above them.
    const isJugBeside = hasJug && !isPhone();
    Object.assign(this, { lesson, left: 52, right: this.width - (isJugBeside ? 66 : 4) });
    this.headroom = hasJug && !isJugBeside ? 66 : 0;
    this.columns = this.layOut();
    this.rooms = roomForLabels(this.columns, this.left, this.right);
    this.top = topOfPicture(lesson, reach);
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
    const least = space / v.length >= LEAST_SLOT ? Math.min(58, space / v.length) : 0;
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
  brim(rank) {
    return Math.max(4, this.pixels(this.lesson.v[rank]));
  }

  // `marked` are the boxes that a move is about. Of `level` and `jug`, either may be missing.
  show(p, { emptied, marked = [], level, jug, hasHandle = false }) {
    const { lesson, columns, rooms, left, right } = this;
    const h = heightsOf(lesson.values, p);
    const value = (j, room) => {
      const typed = shortDecimal(lesson.v[j]);
      return typed && typed.length <= room ? typed : brief(lesson.v[j], room);
    };
    const shapes = [
      ...columns.flatMap((_, j) => this.water(j, p[j], emptied.includes(j))),
      ...(jug ? this.jug(jug) : []),
      ...columns.flatMap((_, j) => this.walls(j, marked.includes(j), emptied.includes(j))),
      line("axis", [left, FLOOR], [right, FLOOR]),
      ...underneath(columns, rooms, left, FLOOR, [
        boxRow(lesson, rooms),
        ["", "value", value],
        ["ours", "p", (j, room) => brief(p[j], room)],
        ["", "height", (j, room) => brief(h[j], room)],
      ]),
      ...(level ? this.level(level, hasHandle) : []),
    ];
    const heights = h
      .slice(0, 12)
      .map((height) => brief(height))
      .join(", ");
    this.draw(FLOOR + 4 * ROW + 8, `Vessels. The first heights are ${heights}.`, shapes);
    this.caption.textContent = this.caveats().join(" ");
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

  walls(rank, isMarked, isEmptied) {
    const { middle, width } = this.columns[rank];
    const [left, right] = [middle - width / 2, middle + width / 2];
    const isCutOff = this.lesson.v[rank].above(this.top);
    const brim = FLOOR - this.brim(rank) + (isCutOff ? 18 : 0);
    const style = `vessel ${isMarked ? "marked" : ""} ${this.columns.length > 12 ? "thin" : ""}`;
    const dashes = [left, right].map((x) => line("guide", [x, brim], [x, TOP - 8]));
    return [
      line(style, [left, brim], [left, FLOOR], [right, FLOOR], [right, brim]),
      label("theirs", middle, FLOOR - 6, isEmptied ? "×" : ""),
      ...(isCutOff ? dashes : []),
    ];
  }

  level(level, hasHandle) {
    const y = FLOOR - this.pixels(level);
    return [
      line("level", [this.left, y], [this.right, y]),
      label("ours", this.left - 14, y + 5, "E", "end"),
      label("ours", this.right, 14, `level E = ${brief(level)}`, "end"),
      ...(hasHandle ? [dot("handle", this.left, y, 8)] : []),
    ];
  }

  // It would be full with all ell units. The least drop is still drawn as a line.
  jug(water) {
    const [floor, height] = this.headroom ? [-4, 52] : [FLOOR, 120];
    const [left, right, brim] = [this.width - 52, this.width - 16, floor - height];
    const depth = water.above(0) ? Math.max(2, height * water.shareOf(this.lesson.ell)) : 0;
    const middle = (left + right) / 2;
    const names = this.headroom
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

  caveats() {
    const { v, n } = this.lesson;
    const isEased = (value) => !this.eased(value).equals(value) || this.pixels(value) < 4;
    return [
      v.some((value) => value.above(this.top)) && "Dashed walls go on above the picture.",
      v.some(isEased) && "The most extreme sizes are not to scale.",
      v.length < n && "Boxes worth 0 are not drawn.",
    ].filter(Boolean);
  }
}

// What water-filling guarantees against the level.
class Curve extends Canvas {
  constructor(lesson) {
    super(360);
    Object.assign(this, { lesson, left: 74, right: 330 });
    const { v, t, ell, trace } = lesson;
    // The sweep stops once every box is saturated. Below that, the curve bends at each value.
    const lower = [...v.filter((value) => value.below(trace.at(-1).level)), ZERO];
    const corner = (level) => ({ level, value: guaranteeOf(v, t, waterFill(v, ell, level)) });
    this.corners = [...trace, ...lower.map(corner)];
  }

  at({ level, value }) {
    const { highestLevel, optimum } = this.lesson;
    const x = this.left + level.shareOf(highestLevel) * (this.right - this.left);
    return [x, FLOOR - 0.85 * value.shareOf(optimum) * (FLOOR - TOP)];
  }

  show(shown, corners = this.corners) {
    const { left, right, lesson } = this;
    const [x, y] = this.at(shown);
    const places = corners.map((corner) => this.at(corner));
    const ends = [
      [left, ZERO],
      [right, lesson.highestLevel],
    ];
    const ticks = [[x, shown.level], ...ends.filter(([place]) => Math.abs(place - x) > 58)];
    this.draw(FLOOR + 3 * ROW, "The guarantee against the level", [
      line("axis", [left, TOP - 6], [left, FLOOR], [right + 8, FLOOR]),
      line("guide", [left, y], [x, y], [x, FLOOR]),
      line("ours", ...places),
      dot("ring", x, y, 8),
      label("quiet", left, 14, "guarantee", "start"),
      label("quiet", (left + right) / 2, FLOOR + 2 * ROW + 2, "level E"),
      label("", left - 10, y + 5, brief(shown.value, 7), "end"),
      ...ticks.map(([place, level]) => label("", place, FLOOR + ROW, brief(level, 7))),
      ...places.map((place) => dot("ours dot", ...place, places.length > 30 ? 1.5 : 3.5)),
    ]);
  }
}

// Bars from a line at 0, on a scale that stays fixed while they move.
class Bars extends Canvas {
  constructor(count, low, high, width = 620) {
    super(pictureWidth(width));
    Object.assign(this, { low, high, left: 52, right: this.width - 4 });
    const slot = (this.right - this.left) / count;
    this.columns = range(count).map((j) => ({ slot, middle: this.left + (j + 0.5) * slot }));
    this.rooms = roomForLabels(this.columns, this.left, this.right);
  }

  y(size) {
    const share = size
      .max(this.low)
      .min(this.high)
      .minus(this.low)
      .shareOf(this.high.minus(this.low));
    return FLOOR - share * (FLOOR - TOP);
  }

  // Each bar is { size, style }. An `outline` shows what it is to be compared with.
  show(description, bars, labelRows) {
    const zero = this.y(ZERO);
    const box = (style, size, { middle, slot }) => {
      const [width, y] = [Math.min(70, 0.8 * slot), this.y(size)];
      return rect(style, middle - width / 2, Math.min(y, zero), width, Math.abs(y - zero));
    };
    const isCutOff = bars.some(({ size }) => size.below(this.low) || size.above(this.high));
    this.caption.textContent = isCutOff ? "The longest bars go on beyond the picture." : "";
    this.draw(FLOOR + ROW * labelRows.length + 8, description, [
      ...bars.map(({ size, style }, j) => box(style, size, this.columns[j])),
      ...bars.flatMap(({ outline }, j) =>
        outline ? [box("outline", outline, this.columns[j])] : [],
      ),
      line("axis", [this.left, zero], [this.right, zero]),
      label("quiet", this.left - 3, zero + 4, "0", "end"),
      label("quiet", this.left, 14, description, "start"),
      ...underneath(this.columns, this.rooms, this.left, FLOOR, labelRows),
    ]);
  }
}

function showPrefixSums(bars, S) {
  const shown = S.map((size) => ({ size, style: size.below(0) ? "water emptied" : "water" }));
  bars.show("The prefix sums of the dual", shown, [
    ["quiet", "i", (j) => j + 1],
    ["", "sum", (j, room) => brief(S[j], room)],
  ]);
}

function showWorths(bars, lesson, q) {
  const w = worthsOf(lesson.values, q);
  const team = placesOfGreatest(w, lesson.ell);
  const style = (j) => (team.includes(j) ? "water" : "worth");
  const shown = w.map((size, j) => ({ size, style: style(j), outline: lesson.values[j] }));
  bars.show("Worths within values; best team in blue", shown, [
    boxRow(lesson, bars.rooms),
    ["theirs", "q", (j, room) => brief(q[j], room)],
    ["", "worth", (j, room) => brief(w[j], room)],
  ]);
}

// The marginals end to end, cut into ell rows of length 1, with the comb as one upright line.
class Strip extends Canvas {
  constructor(lesson, p, width = 620) {
    super(pictureWidth(width));
    Object.assign(this, { lesson, ends: runningSums(p), left: 14, right: this.width - 14 });
    this.rowHeight = Math.max(5, Math.min(48, 220 / lesson.ell));
  }

  x(share) {
    return this.left + share * (this.right - this.left);
  }

  // A box's stretch: one piece, or two if it runs on into the next row.
  pieces(rank, isFaded) {
    const [start, end] = [this.ends[rank], this.ends[rank + 1]];
    const firstRow = Number(start.floor().n);
    return [firstRow, firstRow + 1].flatMap((row) => {
      const [low, high] = [start.minus(row).max(0), end.minus(row).min(1)];
      if (!high.above(low)) return [];
      const [x, y] = [this.x(low.shareOf(1)), TOP + row * this.rowHeight];
      const width = this.x(high.shareOf(1)) - x;
      const names = [`box ${this.lesson.box(rank)}`, `${this.lesson.box(rank)}`];
      const name = names.find((words) => words.length * CHARACTER <= width && this.rowHeight >= 14);
      return [
        rect(`piece hue-${rank % 5} ${isFaded ? "faded" : ""}`, x, y, width, this.rowHeight),
        label("", x + width / 2, y + this.rowHeight / 2 + 5, name),
      ];
    });
  }

  // Without U and its team, there is no comb.
  show(U, team) {
    const { lesson, rowHeight } = this;
    const floor = TOP + lesson.ell * rowHeight;
    const comb = (x) => [
      line("comb", [x, TOP - 12], [x, floor + 5]),
      dot("handle", x, TOP - 14, 8),
    ];
    this.draw(floor + 34, "The marginals end to end, in rows of length 1", [
      ...range(lesson.n).flatMap((rank) => this.pieces(rank, team && !team.includes(rank))),
      label("quiet", this.left, floor + 22, "U = 0", "start"),
      label("quiet", this.right, floor + 22, "U = 1", "end"),
      ...(U ? comb(this.x(U.shareOf(1))) : []),
    ]);
  }
}

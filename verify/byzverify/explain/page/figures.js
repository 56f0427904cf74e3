"use strict";
// Draws a figure from its description, which `figures/sketch.py` explains and draws for paper.

const GAP_FOR_SPANS = 22; // above a picture

function rankOf(term, facts) {
  const [name, offset = 0] = term.split(/(?=[-+])/);
  return Number(facts[name] ?? name) + Number(offset) - 1;
}

function ranksOf(boxes, facts) {
  if (Array.isArray(facts[boxes])) return facts[boxes].map((box) => box - 1);
  const [first, last = first] = (boxes === "all" ? "1..n" : boxes).split("..");
  return range(facts.n).slice(rankOf(first, facts), rankOf(last, facts) + 1);
}

function heightsNamed(name, facts) {
  const fact = name === "0" ? ZERO : factNamed(facts, name);
  return Array.isArray(fact) ? fact : range(facts.n).map(() => fact);
}

function symbol({ colour, runs }, x, y, anchor = "middle") {
  return ["text", { class: `${colour || "grey"} symbol`, x, y, "text-anchor": anchor }, runs];
}

// The marks on vessels or bars. `on` has their `columns`, and `y`, where a height is drawn.
const MARKS = {
  fill(on, mark, facts) {
    const [low, high] = mark.names.slice(1).map((name) => heightsNamed(name, facts));
    const ranks = ranksOf(mark.names[0], facts).filter((j) => !low[j].equals(high[j]));
    const blocks = ranks.map((j) => block(on, `${mark.colour} fill`, j, low[j], high[j]));
    if (!blocks.length) return [];
    const { x, y, width, height } = blocks
      .map(([, place]) => place)
      .reduce((a, b) => (b.width * b.height > a.width * a.height + 0.01 ? b : a));
    return [...blocks, symbol(mark, x + width / 2, height >= 20 ? y + height / 2 + 6 : y - 7)];
  },

  line(on, mark, facts) {
    const [[boxes, name], style] = [mark.names, `${mark.colour} dashes`];
    const y = heightsNamed(name, facts).map((height) => on.y(height));
    if (boxes === "all" && !Array.isArray(facts[name])) {
      const across = line(style, [on.left, y[0]], [on.right, y[0]]);
      return [across, symbol(mark, on.left - 10, y[0] + 6, "end")];
    }
    const ranks = ranksOf(boxes, facts);
    const over = (j) => line(style, [sides(on, j)[0] - 4, y[j]], [sides(on, j)[1] + 4, y[j]]);
    const named = (j) => symbol(mark, on.columns[j].middle, y[j] - 9);
    const labelled = boxes === "all" ? ranks.slice(-1) : ranks.slice(0, 1);
    return [...ranks.map(over), ...labelled.map(named)];
  },

  span(on, mark, facts) {
    const ranks = ranksOf(mark.names[0], facts);
    if (!ranks.length) return [];
    const [left, right] = [sides(on, ranks[0])[0], sides(on, ranks.at(-1))[1]];
    const bracket = staple(`${mark.colour} stroke`, left, right, TOP - 20, TOP - 13);
    return [bracket, symbol(mark, (left + right) / 2, TOP - 29)];
  },

  arrow(on, mark, facts) {
    const [start, end] = mark.names.map((term) => on.columns[rankOf(term, facts)].middle);
    const [style, low] = [`${mark.colour} stroke`, TOP - 10];
    const head = line(style, [end - 5, low - 8], [end, low], [end + 5, low - 8]);
    return [staple(style, start, end, TOP - 30, low), head];
  },

  slices(on, mark, facts) {
    const h = [...facts[mark.names[0]], ZERO];
    return range(facts.n).flatMap((i) => {
      return range(i + 1).map((j) => block(on, `piece hue-${i % 5}`, j, h[i + 1], h[i]));
    });
  },

  cuts(on, mark, facts) {
    return facts[mark.names[0]].map((height, i) => {
      return line("guide", [sides(on, 0)[0], on.y(height)], [sides(on, i)[1], on.y(height)]);
    });
  },
};

function sides({ columns }, rank) {
  const { middle, width } = columns[rank];
  return [middle - width / 2, middle + width / 2];
}

function block(on, style, rank, low, high) {
  const [[left, right], a, b] = [sides(on, rank), on.y(low), on.y(high)];
  return rect(style, left, Math.min(a, b), right - left, Math.abs(a - b));
}

function staple(style, left, right, high, low) {
  return line(style, [left, low], [left, high], [right, high], [right, low]);
}

// A figure that can be shown again with other facts, which is how a control moves it. On a strip
// and a curve, `shareAt(x)` then says how far along U or the level a pointer is.
class Sketch {
  constructor([description, marks], lesson) {
    const read = ([verb, colour, names, label, runs]) => ({ verb, colour, names, label, runs });
    Object.assign(this, { description, lesson, marks: marks.map(read) });
    [this.frame] = this.marks;
    const { verb } = this.frame;
    const hasJug = this.named("jug").length > 0;
    this.canvas = verb === "vessels" ? new Vessels(lesson, hasJug) : new Canvas();
    if (verb === "vessels" || verb === "bars") this.canvas.headroom ||= GAP_FOR_SPANS;
  }

  named(verb) {
    return this.marks.filter((mark) => mark.verb === verb);
  }

  show(facts) {
    const [height, shapes] = this[this.frame.verb](facts);
    const isWords = ([tag]) => Number(tag === "text");
    shapes.sort((a, b) => isWords(a) - isWords(b));
    this.canvas.draw(height, this.description, shapes);
  }

  // Every height that a mark shows, and 0.
  heightsShown(facts) {
    const marks = ["fill", "line", "reach"].flatMap((verb) => this.named(verb));
    const shown = marks.flatMap(({ verb, names }) => {
      const [boxes, ...heights] = verb === "reach" ? ["all", ...names] : names;
      const ranks = ranksOf(boxes, facts);
      return heights.flatMap((name) => ranks.map((j) => heightsNamed(name, facts)[j]));
    });
    return [ZERO, ...shown];
  }

  // The marks, and under the columns these rows of numbers and then the sketch's own.
  onColumns(on, facts, firstRows) {
    const own = this.named("row").map((mark) => {
      return [mark.colour, mark.colour ? mark : mark.label, facts[mark.names[0]]];
    });
    const ranks = ["quiet", this.frame, counted(range(facts.n))];
    const names = (rooms) => (this.frame.label ? ranks : boxRow(this.lesson, rooms));
    const rows = [...firstRows, ...own];
    const shapes = [
      ...this.marks.flatMap((mark) => MARKS[mark.verb]?.(on, mark, facts) ?? []),
      line("axis", [on.left, on.y(ZERO)], [on.right, on.y(ZERO)]),
      ...underneath(on, names, rows, facts.in_decimals),
    ];
    return [FLOOR + ROW * (rows.length + 1) + 8, shapes];
  }

  vessels(facts) {
    const { canvas: on, lesson } = this;
    const { v, ell } = lesson;
    const p = facts[this.frame.names[0]];
    on.scaleTo(greatest([...heightsOf(v, p), ...this.heightsShown(facts)]));
    const emptied = this.named("emptied").flatMap(({ names }) => ranksOf(names[0], facts));
    const [height, marks] = this.onColumns(on, facts, on.rowsFor(p));
    const shapes = [
      ...v.flatMap((_, j) => on.water(j, p[j], emptied.includes(j))),
      ...this.named("jug").flatMap(() => on.jug(Fraction.of(ell).minus(sum(p)))),
      ...marks,
      ...v.flatMap((_, j) => on.walls(j, emptied.includes(j))),
    ];
    return [height, shapes];
  }

  bars(facts) {
    const shown = descending(this.heightsShown(facts));
    const [low, span] = [shown.at(-1), shown[0].minus(shown.at(-1))];
    const [left, right] = [52, this.canvas.width - 4];
    const slot = (right - left) / facts.n;
    const width = Math.min(170, 0.85 * slot);
    const columns = range(facts.n).map((j) => ({ slot, width, middle: left + (j + 0.5) * slot }));
    const y = (height) => FLOOR - height.minus(low).shareOf(span) * (FLOOR - TOP);
    return this.onColumns({ left, right, columns, y }, facts, []);
  }

  // With the rows stacked, the comb is one upright line, and each column is one team.
  strip(facts) {
    const ends = runningSums(facts[this.frame.names[0]]);
    const [rows, top] = [Number(ends.at(-1).n), 40];
    const rowHeight = Math.max(4, Math.min(72, Math.floor(230 / rows)));
    const [floor, length] = [top + rows * rowHeight, this.canvas.width - 28];
    const x = (U) => 14 + U.shareOf(1) * length;
    this.shareAt = (at) => (at - 14) / length;
    const pieces = (rank, colour) => {
      const first = Number(ends[rank].floor().n);
      return [first, first + 1].flatMap((row) => {
        const [low, high] = [ends[rank].minus(row).max(0), ends[rank + 1].minus(row).min(1)];
        const place = [x(low), top + row * rowHeight, x(high) - x(low), rowHeight];
        return high.above(low) ? [rect(`${colour} piece`, ...place)] : [];
      });
    };
    const named = (rank) => (piece) => {
      const [{ x: left, y, width }, box] = [piece[1], this.lesson.box(rank)];
      const fits = (words) => rowHeight >= 14 && words.length * CHARACTER < width - 5;
      return [piece, label("", left + 5, y + 16, [`box ${box}`, `${box}`].find(fits), "start")];
    };
    const painters = {
      strip() {
        const colour = (rank) => (facts.team?.includes(rank) ? "blue" : "grey");
        return range(facts.n).flatMap((rank) => pieces(rank, colour(rank)).flatMap(named(rank)));
      },
      pick(mark) {
        const own = pieces(rankOf(mark.names[0], facts), mark.colour);
        const [, widest] = own.reduce((a, b) => (b[1].width > a[1].width ? b : a));
        return [...own, symbol(mark, widest.x + 5, widest.y + rowHeight - 10, "start")];
      },
      comb(mark) {
        const at = x(facts[mark.names[0]]);
        const tooth = (row) => dot(`${mark.colour} dot`, at, top + (row + 0.5) * rowHeight, 5);
        const back = line(`${mark.colour} stroke`, [at, top - 12], [at, floor + 4]);
        return [back, ...range(rows).map(tooth), symbol(mark, at, top - 18)];
      },
      cuts: (mark) => {
        const teams = combLottery(facts[this.frame.names[0]]);
        const rooms = teams.map(({ chance }) => Math.max(1, (x(chance) - x(ZERO)) / CHARACTER) - 1);
        const chances = teams.map(({ chance }) => chance);
        const [words] = alike([chances], rooms.map(Math.floor), facts.in_decimals);
        const column = ({ start, end }, j) => [
          line(`${mark.colour} dashes`, [x(start), top - 10], [x(start), floor + 24]),
          label("ours", (x(start) + x(end)) / 2, floor + 20, words[j]),
        ];
        return [...teams.flatMap(column), symbol(mark, x(teams.at(-1).start), top - 18)];
      },
    };
    const shapes = [
      ...this.marks.flatMap((mark) => painters[mark.verb](mark)),
      label("quiet", x(ZERO), floor + 44, "0", "start"),
      label("quiet", x(ONE), floor + 44, "1", "end"),
    ];
    return [floor + 52, shapes];
  }

  // The guarantee against the level, through the breakpoints from the highest level down.
  curve(facts) {
    const [levels, values] = this.frame.names.map((name) => facts[name]);
    const [left, right] = [74, this.canvas.width - 30];
    const [high, low] = [greatest(values), descending(values).at(-1)];
    const margin = high.equals(low) ? high : high.minus(low).over(4);
    const bottom = low.minus(margin.times(2));
    const start = levels.at(-1).minus(levels[0].minus(levels.at(-1)).over(5));
    const x = (level) => left + level.minus(start).shareOf(levels[0].minus(start)) * (right - left);
    this.shareAt = (at) => 1 - ((right - at) / (right - left)) * (1 - start.shareOf(levels[0]));
    const share = (value) => value.minus(bottom).shareOf(high.plus(margin).minus(bottom));
    const y = (value) => FLOOR - share(value) * (FLOOR - TOP);
    const points = this.named("point").map((mark) => [mark, ...mark.names.map((n) => facts[n])]);
    const ticks = (numbers, place, apart, room, write) => {
      const kept = [];
      for (const number of numbers) {
        const isFree = kept.every((other) => Math.abs(place(other) - place(number)) >= apart);
        if (isFree) kept.push(number);
      }
      const [words] = alike([kept], Array(kept.length).fill(room), facts.in_decimals);
      return kept.map((number, j) => write(place(number), words[j]));
    };
    const point = ([mark, level, value], row) => [
      line("guide", [left, y(value)], [x(level), y(value)], [x(level), FLOOR]),
      dot(`${mark.colour} dot`, x(level), y(value), 7),
      row ? symbol(mark, x(level) - 6, FLOOR - 10, "end") : symbol(mark, x(level), y(value) - 14),
    ];
    const counts = (mark, row) => {
      const shapes = [symbol(mark, left + 8, FLOOR - 30 + 20 * row, "start")];
      let last = Infinity;
      levels.forEach((level, j) => {
        if (x(level) < left + 28 || x(level) > last - 20) return;
        last = x(level);
        shapes.push(label(mark.colour, last, FLOOR - 30 + 20 * row, facts[mark.names[0]][j]));
      });
      return shapes;
    };
    const corners = levels.map((level, j) => [x(level), y(values[j])]);
    const along = [...points.map(([, level]) => level), ...levels];
    const up = [...points.map(([, , value]) => value), high, low];
    const shapes = [
      line("axis", [left, TOP - 6], [left, FLOOR], [right + 8, FLOOR]),
      label("quiet", left, 14, "guarantee", "start"),
      label("quiet", (left + right) / 2, FLOOR + 2 * ROW + 2, "level E"),
      ...ticks(along, x, 52, 6, (at, words) => label("", at, FLOOR + ROW, words)),
      ...ticks(up, y, 16, 7, (at, words) => label("", left - 8, at + 5, words, "end")),
      line("ours", ...corners),
      ...corners.map((place) => dot("ours dot", ...place, corners.length > 30 ? 1.5 : 3.5)),
      ...points.flatMap(point),
      ...this.named("counts").flatMap(counts),
    ];
    return [FLOOR + 3 * ROW, shapes];
  }
}

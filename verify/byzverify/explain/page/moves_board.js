"use strict";
// The vessels and the jug that a student works, by mouse, touch or keyboard. Floats place things
// and read the pointer, and every height that comes of them is exact.

const SNAP_PIXELS = 9; // a pointer this near to a height that matters means that height
const SLIP_PIXELS = 6; // a pointer that moves less than this has only tapped
const DRIFT_PIXELS = 40; // a hand that drags up or down may stray this far sideways

class WaterBoard {
  // The `player` is told what the student does: preview(move or null), play(move), pick(rank).
  constructor(game, player) {
    Object.assign(this, { game, player, picked: null, drag: null });
    const { v } = game;
    const isCrowded = v.length > 7;
    this.room = v.length > 4 ? 7 : 9; // the longest fraction under a vessel
    // A vessel's width is 1/value, unless that is too thin to see.
    const widths = v.map((value) => v.at(-1).shareOf(value));
    const thinnest = isCrowded ? 0.4 : 0.2;
    this.isToScale = widths[0] >= thinnest;
    this.vessels = widths.map((width, rank) => this.vessel(rank, Math.max(thinnest, width)));
    this.jug = this.column(JUG, ["jug", "", "", ""], { role: "button" });
    this.columns = [...this.vessels, this.jug];
    this.line = div("moves-level", element("span", {}, "E"));
    const names = ["box", "value", "p", "height"].map((name) => element("span", {}, name));
    const legend = div("moves-legend", div("moves-tank"), ...names);
    legend.ariaHidden = this.line.ariaHidden = true;
    this.element = div("moves-board", legend, ...this.columns.map(({ slot }) => slot), this.line);
    Object.assign(this.element, { role: "group", ariaLabel: "The boxes and the jug" });
    this.element.classList.toggle("crowded", isCrowded);
    this.element.style.setProperty("--columns", v.length + 2);
  }

  vessel(rank, width) {
    const name = this.game.box(rank);
    const slider = { role: "slider", ariaOrientation: "vertical" };
    const column = this.column(rank, [name, "", "", ""], slider);
    column.slot.style.setProperty("--wide", width);
    return column;
  }

  column(rank, texts, properties) {
    const glass = div("moves-glass", div("moves-water"), div("moves-ghost"));
    const tank = div("moves-tank", glass);
    const cells = texts.map((text) => element("span", {}, text));
    const slot = div(rank === JUG ? "moves-slot moves-jug" : "moves-slot", tank, ...cells);
    Object.assign(slot, properties, {
      tabIndex: 0,
      onpointerdown: (event) => this.grab(rank, event),
      onpointermove: (event) => this.follow(event),
      onpointerup: (event) => this.release(event),
      onpointercancel: () => this.cancel(),
      onclick: () => this.wasDragged || this.pick(rank),
      onkeydown: (event) => this.press(rank, event),
    });
    return { rank, slot, tank, cells };
  }

  // Drawing

  // Shows the marginals p, and where a hint would take them.
  show(p, hinted, words) {
    const { game } = this;
    const [h, goals] = [p, hinted ?? p].map((each) => game.heights(each));
    if (!this.drag) this.top = this.topFor([...h, ...goals]);
    const emptied = bestReply(game.v, game.t, p);
    for (const { rank, slot, cells } of this.vessels) {
      const numbers = [game.v[rank], p[rank], h[rank]].map((x) => words.number(x, this.room));
      numbers.forEach((text, row) => (cells[row + 1].textContent = text));
      this.fill(slot, game.v[rank], h[rank], goals[rank], this.top);
      slot.classList.toggle("emptied", emptied.includes(rank));
      slot.classList.toggle("cut-off", game.v[rank].above(this.top));
      const fate = emptied.includes(rank) ? ", emptied by the adversary" : "";
      slot.ariaLabel = `${words.Box(rank)}, value ${numbers[0]}`;
      slot.ariaValueNow = Math.round(100 * p[rank].shareOf(1));
      slot.ariaValueText = `height ${numbers[2]}, marginal ${numbers[1]}${fate}`;
    }
    this.showJug(game.jug(p), game.jug(hinted ?? p), words);
    this.line.hidden = !game.level;
    this.line.style.setProperty("--level", game.level?.shareOf(this.top) ?? 0);
    for (const { rank, slot } of this.columns) {
      slot.classList.toggle("picked", [this.picked, ...(this.drag?.ends ?? [])].includes(rank));
    }
    const lengths = this.columns.flatMap(({ cells }) => cells.map((c) => c.textContent.length));
    this.element.style.setProperty("--letters", Math.max(5, ...lengths));
  }

  // It would be full with all ell units.
  showJug(water, goal, words) {
    const { slot, cells } = this.jug;
    const ell = Fraction.of(this.game.ell);
    this.fill(slot, ell, water, goal, ell.times(2));
    cells[2].textContent = words.number(water, this.room);
    slot.ariaLabel = `jug ${cells[2].textContent}`;
    slot.ariaPressed = this.picked === JUG;
  }

  fill(slot, brim, height, goal, top) {
    for (const [name, x] of Object.entries({ brim, height, goal })) {
      slot.style.setProperty(`--${name}`, x.min(top).shareOf(top));
    }
    slot.classList.toggle("wet", height.above(0));
    slot.classList.toggle("to-rise", goal.above(height));
    slot.classList.toggle("to-fall", goal.below(height));
  }

  // The greatest value, unless that would dwarf the water.
  topFor(heights) {
    const { game } = this;
    const usual = greatest(game.heights(game.start)).times(Fraction.of(3, 2));
    return greatest([usual, ...heights]).min(game.v[0]);
  }

  // The pointer

  grab(rank, event) {
    if (!event.isPrimary || event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    this.drag = { rank, x: event.clientX, y: event.clientY, ends: [rank], move: null };
    this.wasDragged = false;
  }

  follow({ isPrimary, clientX, clientY }) {
    const { drag, game } = this;
    if (!drag || !isPrimary) return;
    const [across, upright] = [clientX - drag.x, clientY - drag.y].map(Math.abs);
    this.wasDragged ||= Math.max(across, upright) > SLIP_PIXELS;
    if (!this.wasDragged) return;
    drag.isUpright ||= drag.rank !== JUG && upright > across;
    const over = this.rankAt(clientX) ?? drag.rank;
    const isCarried = over !== drag.rank && (!drag.isUpright || across > DRIFT_PIXELS);
    drag.ends = isCarried ? [drag.rank, over] : [drag.rank];
    drag.move = isCarried ? game.carry(drag.rank, over) : null;
    if (drag.isUpright && !isCarried) {
      const height = this.heightAt(drag.rank, clientY);
      if (!height.equals(game.heights()[drag.rank])) drag.move = game.setHeight(drag.rank, height);
    }
    this.picked = null;
    this.player.preview(drag.move);
  }

  release({ isPrimary }) {
    if (!this.drag || !isPrimary) return;
    const { move } = this.drag;
    this.drag = null;
    if (move) this.player.play(move);
    else if (this.wasDragged) this.cancel();
  }

  letGo() {
    this.drag = this.picked = null;
  }

  cancel() {
    this.letGo();
    this.player.preview(null);
  }

  rankAt(x) {
    const isUnder = ({ left, right }) => left <= x && x < right;
    return this.columns.find(({ slot }) => isUnder(slot.getBoundingClientRect()))?.rank;
  }

  // The level if that is near, or else the nearest height that matters, or else a short number.
  heightAt(rank, y) {
    const { game, top } = this;
    const { bottom, height } = this.vessels[rank].tank.getBoundingClientRect();
    if (y >= bottom) return ZERO;
    const distance = (mark) => Math.abs(mark.shareOf(top) * height - (bottom - y));
    const marks = game.marks(rank).filter((mark) => distance(mark) <= SNAP_PIXELS);
    if (game.level && marks.some((mark) => mark.equals(game.level))) return game.level;
    if (marks.length) return marks.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    const pointed = top.times(Fraction.of(Math.round(bottom - y), Math.round(height)));
    const rounded = [1, 2].map((digits) => Fraction.parse(pointed.decimal(digits)));
    return distance(rounded[0]) <= SNAP_PIXELS ? rounded[0] : rounded[1];
  }

  // Tapping and the keyboard

  // Picking one vessel and then another does what dragging the one onto the other does.
  pick(rank) {
    const first = this.picked;
    if (first === rank) return this.cancel();
    if (first !== null) return this.player.play(this.game.carry(first, rank));
    this.picked = rank;
    this.player.pick(rank);
  }

  // Page Up and Page Down are left to the projector, since a presenter's remote sends them.
  press(rank, event) {
    const { game, player, columns } = this;
    const place = columns.findIndex((column) => column.rank === rank);
    const ofABox = (move) => () => rank === JUG || player.play(move());
    const action = {
      ArrowUp: ofABox(() => game.raise(rank)),
      ArrowDown: ofABox(() => game.lower(rank)),
      Home: ofABox(() => game.setHeight(rank, ZERO)),
      End: ofABox(() => game.setHeight(rank, game.v[rank])),
      ArrowLeft: () => columns[place - 1]?.slot.focus(),
      ArrowRight: () => columns[place + 1]?.slot.focus(),
      Enter: () => this.pick(rank),
      " ": () => this.pick(rank),
      Escape: (this.drag || this.picked !== null) && (() => this.cancel()),
    }[event.key];
    if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }
}

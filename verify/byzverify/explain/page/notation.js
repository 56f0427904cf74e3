"use strict";
// Numbers as plain words, by the rules of `notation.py`: fractions where they fit, and decimals
// where the values were decimals.

const notation = { inDecimals: false }; // that of the chapter which is open

// All the digits of a number that is not negative, or null if they never end.
function inFull(x) {
  const places = x.d.toString(2).length; // enough for every 2 and 5 in the denominator
  const units = x.times(powerOfTen(places));
  if (units.d !== 1n) return null;
  const digits = `${units}`.padStart(places + 1, "0");
  return withPoint(digits, digits.length - places);
}

// Exact if there is room, else rounded and marked, else nothing.
function asDecimal(x, room) {
  const [minus, size] = [x.below(0) ? "−" : "", x.abs()];
  const exact = `${size}`.length <= 3 * room && inFull(size);
  if (exact && (minus + exact).length <= room) return minus + exact;
  const rounded = [5, 4, 3, 2, 1].map((digits) => `~${minus}${size.decimal(digits)}`);
  return rounded.find((words) => words.length <= room) ?? "";
}

function brief(x, room = 17, inDecimals = notation.inDecimals) {
  return inDecimals || `${x}`.length > room ? asDecimal(x, room) : `${x}`.replace("-", "−");
}

// A table in one notation. Each column has its room, and one with none stays empty.
function alike(rows, rooms, inDecimals = notation.inDecimals) {
  const allFit = rows.every((row) => row.every((x, j) => !rooms[j] || `${x}`.length <= rooms[j]));
  return rows.map((row) => row.map((x, j) => brief(x, rooms[j], inDecimals || !allFit)));
}

// A number in a sentence. A fraction has a decimal beside it, as in 560/131 (~4.2748).
function inWords(x) {
  if (notation.inDecimals || x.d === 1n || `${x}`.length > 17) return brief(x);
  return `${brief(x)} (${asDecimal(x, 11)})`;
}

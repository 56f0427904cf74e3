"use strict";
// Exact fractions on BigInt, and the game. Nothing here touches the page.

class Fraction {
  constructor(numerator, denominator = 1n) {
    let [a, b] = [numerator < 0n ? -numerator : numerator, denominator];
    while (b) [a, b] = [b, a % b];
    this.n = numerator / a;
    this.d = denominator / a; // always positive: nothing is ever divided by a negative number
  }

  // 7, 7/2, 3.5 or 3,5; anything else gives null.
  static parse(text) {
    const ratio = /^(\d+) *\/ *(\d+)$/.exec(text.trim());
    if (ratio) return BigInt(ratio[2]) ? new Fraction(BigInt(ratio[1]), BigInt(ratio[2])) : null;
    const decimal = /^(?=[.,]?\d)(\d*)[.,]?(\d*)$/.exec(text.trim());
    return decimal && new Fraction(BigInt(decimal[1] + decimal[2]), 10n ** BigInt(decimal[2].length));
  }

  static of(numerator, denominator = 1) { return new Fraction(BigInt(numerator), BigInt(denominator)); }
  static sum(terms) { return terms.reduce((total, term) => total.plus(term), Fraction.of(0)); }

  plus(x) { return new Fraction(this.n * x.d + x.n * this.d, this.d * x.d); }
  minus(x) { return new Fraction(this.n * x.d - x.n * this.d, this.d * x.d); }
  times(x) { return new Fraction(this.n * x.n, this.d * x.d); }
  over(x) { return new Fraction(this.n * x.d, this.d * x.n); }
  min(x) { return this.compare(x) <= 0 ? this : x; }
  compare(x) { return Math.sign(Number(this.n * x.d - x.n * this.d)); }
  toString() { return this.d === 1n ? `${this.n}` : `${this.n}/${this.d}`; }

  // For drawing only: the share of `whole` that this is.
  shareOf(whole) { return whole.n ? Number((this.n * whole.d * 1000000n) / (this.d * whole.n)) / 1e6 : 0; }

  // Rounded to so many significant digits, at any magnitude.
  decimal(digits) {
    if (!this.n) return "0";
    const shift = 20 + `${this.d}`.length - `${this.n}`.length;
    const power = 10n ** BigInt(Math.abs(shift));
    const scaled = shift >= 0 ? (this.n * power) / this.d : this.n / (this.d * power);
    const [mantissa, exponent] = Number(scaled).toExponential(digits - 1).split("e").map(Number);
    const size = exponent - shift;
    return size >= -5 && size < digits ? `${Number(`${mantissa}e${size}`)}` : `${mantissa}e${size}`;
  }
}

// The fraction with the least denominator from low to high, so that dragging gives numbers that can be read.
function simplestBetween(low, high) {
  const whole = new Fraction(low.n / low.d);
  if (low.d === 1n) return low;
  const one = Fraction.of(1);
  if (whole.plus(one).compare(high) <= 0) return whole.plus(one);
  return whole.plus(one.over(simplestBetween(one.over(high.minus(whole)), one.over(low.minus(whole)))));
}

// Pour ell units from the left, each box up to the level or to its brim. The values descend.
function waterFill(values, ell, level) {
  let left = Fraction.of(ell);
  return values.map((value) => {
    const poured = value.n ? level.over(value).min(Fraction.of(1)).min(left) : Fraction.of(0);
    left = left.minus(poured);
    return poured;
  });
}

// The adversary empties the t greatest heights, the earlier box on a tie.
function bestReply(values, t, marginals) {
  const heights = values.map((value, i) => value.times(marginals[i]));
  const order = [...heights.keys()].sort((i, j) => heights[j].compare(heights[i]));
  const emptied = order.slice(0, t).sort((i, j) => i - j);
  return { heights, emptied, guarantee: Fraction.sum(order.slice(t).map((i) => heights[i])) };
}

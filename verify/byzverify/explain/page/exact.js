"use strict";
// Exact fractions on BigInt. No float ever decides a result; floats only place things in pictures.

const magnitude = (a) => (a < 0n ? -a : a);
const LONG = 1n << 256n;

// Euclid's algorithm. On long numbers, Lehmer's shortcut takes many steps at once.
function gcd(x, y) {
  let [a, b] = [magnitude(x), magnitude(y)];
  while (b) {
    if (b > LONG && a > b) [a, b] = manyStepsOfEuclid(a, b);
    if (b) [a, b] = [b, a % b];
  }
  return a;
}

// Runs Euclid's algorithm on the leading 48 bits, which a double holds exactly, for as long as they
// settle each quotient. The matrix A, B, C, D collects the steps, which all keep the gcd.
function manyStepsOfEuclid(a, b) {
  const dropped = BigInt(4 * a.toString(16).length - 48);
  let [x, y] = [Number(a >> dropped), Number(b >> dropped)];
  let [A, B, C, D] = [1, 0, 0, 1];
  while (y + C > 0 && y + D > 0) {
    const quotient = Math.floor((x + A) / (y + C));
    if (quotient !== Math.floor((x + B) / (y + D))) break;
    [A, B, C, D] = [C, D, A - quotient * C, B - quotient * D];
    [x, y] = [y, x - quotient * y];
  }
  return [BigInt(A) * a + BigInt(B) * b, BigInt(C) * a + BigInt(D) * b].map(magnitude);
}

// Wherever a method takes a number, a whole JavaScript number will do too.
class Fraction {
  // `common` is the greatest common divisor of the two, for a caller who has a quicker way to it.
  constructor(numerator, denominator = 1n, common = gcd(numerator, denominator)) {
    if (denominator === 0n) throw new RangeError("division by 0");
    const divisor = denominator < 0n ? -common : common;
    this.n = numerator / divisor;
    this.d = denominator / divisor;
  }

  static of(numerator, denominator = 1) {
    if (numerator instanceof Fraction) return numerator;
    return new Fraction(BigInt(numerator), BigInt(denominator));
  }

  // 7, -7/2, 3.5 or 1e-3. Anything else gives null.
  static parse(text) {
    const words = text.trim().replace("−", "-");
    const ratio = /^([-+]?\d+) *\/ *(\d+)$/.exec(words);
    if (ratio) return BigInt(ratio[2]) ? Fraction.of(ratio[1], ratio[2]) : null;
    const decimal = /^([-+]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d{1,4}))?$/i.exec(words);
    if (!decimal) return null;
    const [, sign, whole, part, exponent = 0] = decimal;
    return Fraction.of(sign + whole + part).times(powerOfTen(Number(exponent) - part.length));
  }

  // Both are in lowest terms, so only a factor that the denominators share can cancel.
  plus(other) {
    const x = Fraction.of(other);
    const shared = gcd(this.d, x.d);
    const numerator = this.n * (x.d / shared) + x.n * (this.d / shared);
    return new Fraction(numerator, this.d * (x.d / shared), gcd(numerator, shared));
  }

  // Here only each numerator and the other's denominator can.
  times(other) {
    const x = Fraction.of(other);
    return new Fraction(this.n * x.n, this.d * x.d, gcd(this.n, x.d) * gcd(x.n, this.d));
  }

  minus(other) {
    return this.plus(Fraction.of(other).times(-1));
  }

  over(other) {
    const x = Fraction.of(other);
    return this.times(new Fraction(x.d, x.n, 1n));
  }

  compare(other) {
    const x = Fraction.of(other);
    return Math.sign(Number(this.n * x.d - x.n * this.d));
  }

  equals(x) {
    return this.compare(x) === 0;
  }
  below(x) {
    return this.compare(x) < 0;
  }
  above(x) {
    return this.compare(x) > 0;
  }
  atLeast(x) {
    return this.compare(x) >= 0;
  }
  min(x) {
    return this.above(x) ? Fraction.of(x) : this;
  }
  max(x) {
    return this.below(x) ? Fraction.of(x) : this;
  }
  abs() {
    return this.below(0) ? this.times(-1) : this;
  }
  fractionalPart() {
    return new Fraction(((this.n % this.d) + this.d) % this.d, this.d, 1n);
  }
  floor() {
    return new Fraction((this.n - this.fractionalPart().n) / this.d);
  }
  bits() {
    return this.n.toString(2).length + this.d.toString(2).length;
  }
  toString() {
    return this.d === 1n ? `${this.n}` : `${this.n}/${this.d}`;
  }

  // For drawing only: the share of `whole` that this is.
  shareOf(whole) {
    const x = Fraction.of(whole);
    return x.n ? Number((this.n * x.d * 1000000n) / (this.d * x.n)) / 1e6 : 0;
  }

  // Rounded to so many significant digits, at any magnitude, as in 4.27481 or 1.5e-400.
  decimal(digits) {
    if (this.n === 0n) return "0";
    if (this.n < 0n) return `-${this.abs().decimal(digits)}`;
    let exponent = `${this.n}`.length - `${this.d}`.length;
    if (this.below(powerOfTen(exponent))) exponent -= 1;
    const scale = powerOfTen(digits - 1 - exponent);
    const figures = `${nearestWhole(this.n * scale.n, this.d * scale.d)}`;
    exponent += figures.length - digits; // 9.99 may have become 10.0
    if (exponent < -5 || exponent >= digits) return `${withPoint(figures, 1)}e${exponent}`;
    if (exponent < 0) return withPoint("0".repeat(-exponent) + figures, 1);
    return withPoint(figures, exponent + 1);
  }
}

const [ZERO, ONE] = [Fraction.of(0), Fraction.of(1)];

function powerOfTen(exponent) {
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? new Fraction(1n, power) : new Fraction(power);
}

// A tie goes to the even one, as in Python.
function nearestWhole(numerator, denominator) {
  const [whole, twiceTheRest] = [numerator / denominator, 2n * (numerator % denominator)];
  const isOdd = whole % 2n === 1n;
  return twiceTheRest > denominator || (twiceTheRest === denominator && isOdd) ? whole + 1n : whole;
}

function withPoint(figures, before) {
  const after = figures.slice(before).replace(/0+$/, "");
  return after ? `${figures.slice(0, before)}.${after}` : figures.slice(0, before);
}

const range = (n) => [...Array(n).keys()];
const sum = (terms) => terms.reduce((total, term) => total.plus(term), ZERO);
const greatest = (numbers) => numbers.reduce((a, b) => a.max(b));
const descending = (numbers) => [...numbers].sort((a, b) => b.compare(a));

// 0, and then the sum of each prefix.
function runningSums(terms) {
  const sums = [ZERO];
  for (const term of terms) sums.push(sums.at(-1).plus(term));
  return sums;
}

// The fraction with the least denominator from low to high: dragging gives readable numbers.
function simplestBetween(low, high) {
  const whole = low.floor();
  if (whole.equals(low)) return low;
  if (high.atLeast(whole.plus(1))) return whole.plus(1);
  const inverse = simplestBetween(ONE.over(high.minus(whole)), ONE.over(low.minus(whole)));
  return whole.plus(ONE.over(inverse));
}

// An annuity by the book's recipes from the cells of the universal table; and, to judge that, from its definition.
"use strict";

const MOST_STEPS = 1000; // in alpha
const MOST_TERMS = 2e6; // of a sum

// Lagrange's coefficients at `at`, with equal steps and as central as the edge allows (book/lagrange.py).
function stencil(keys, at, wanted) {
  const grid = keys.map(Number);
  const interval = Math.max(0, Math.min(grid.findLastIndex((key) => key <= at), grid.length - 2));
  const step = grid[interval + 1] - grid[interval];
  const even = (from) => Math.abs(grid[from + 1] - grid[from] - step) < 1e-6 * step;
  let [first, last] = [interval, interval + 1];
  while (even(first - 1)) first--;
  while (even(last)) last++;
  const points = Math.min(wanted, (last - first + 1) & ~1);
  const start = Math.max(first, Math.min(interval + 1 - points / 2, last + 1 - points));
  const steps = (at - grid[start]) / step;
  const used = keys.slice(start, start + points);
  const weights = used.map((_, k) => used.reduce((w, _, j) => (j === k ? w : (w * (steps - j)) / (k - j)), 1));
  return { at, keys: used, weights };
}

// Reads phi anywhere, and notes in `work` each step that it takes.
class PhiReader {
  constructor(table, points) {
    Object.assign(this, { table, points, work: [] });
    [this.logs, this.alphas] = table.axes.map(({ keys }) => ({ keys, low: Number(keys[0]), high: Number(keys.at(-1)) }));
  }

  phi(xi, alpha) {
    const log = Math.log10(xi);
    if (log > this.logs.high) return this.note("above", { xi, phi: 1 / (xi + alpha - alpha / (xi + alpha + 2)) });
    if (log >= this.logs.low) return this.stepped(log, alpha);
    const first = 10 ** this.logs.low;
    const logRatio = Math.log(xi / first);
    const head = alpha === 1 ? -logRatio : -Math.expm1((alpha - 1) * logRatio) / (alpha - 1);
    const phi = head + Math.exp((alpha - 1) * logRatio) * this.stepped(this.logs.low, alpha);
    return this.note("below", { xi, first, phi });
  }

  // Tauber 1929, eq. 11a
  stepped(log, alpha) {
    const { low, high } = this.alphas;
    const steps = alpha > high ? Math.ceil(alpha - high) : Math.min(0, Math.floor(alpha - low));
    let at = alpha - steps;
    if (at < low || at > high || Math.abs(steps) > MOST_STEPS) {
      throw new Refusal(`This edition’s table does not reach α = ${alpha.toPrecision(6)}.`);
    }
    const xi = 10 ** log;
    let phi = this.interpolated(log, at);
    for (let left = steps; left > 0; left--) phi = (1 - xi * phi) / at++;
    for (let left = steps; left < 0; left++) phi = (1 - --at * phi) / xi;
    return steps ? this.note(steps > 0 ? "up" : "down", { alpha, steps: Math.abs(steps), phi }) : phi;
  }

  interpolated(log, alpha) {
    const down = stencil(this.logs.keys, log, this.points);
    const across = stencil(this.alphas.keys, alpha, this.points);
    const cells = down.keys.map((row) => across.keys.map((column) => this.table.cell("phi", [row, column])));
    const combine = (values, weights) => values.reduce((sum, value, k) => sum + value * weights[k], 0);
    const rows = cells.map((row) => combine(row.map((cell) => parseFloat(cell.textContent)), across.weights));
    return this.note("cells", { log, alpha, down, across, cells, rows, phi: combine(rows, down.weights) });
  }

  note(step, values) {
    this.work.push({ step, ...values });
    return values.phi;
  }
}

// `perYear` is 0 for continuous payment, and `term` is Infinity for life. The term runs from the end of the deferment.
function fromTheTable(table, points, law, contract) {
  const { A, B, logC } = law;
  const { age, interest, deferred } = contract;
  const later = beginningNow(table, points, law, { ...contract, age: age + deferred });
  if (!deferred) return later;
  const xi = (B * Math.exp(logC * age)) / logC;
  const endowment = Math.exp(-(A + Math.log1p(interest)) * deferred - xi * Math.expm1(logC * deferred));
  const value = endowment * later.value;
  const first = { step: "deferment", start: age + deferred };
  return { value, work: [first, ...later.work, { step: "deferred", age, deferred, endowment, value }] };
}

function beginningNow(table, points, { A, B, logC }, { age, interest, term, perYear, arrear }) {
  const delta = Math.log1p(interest);
  const xi = (B * Math.exp(logC * age)) / logC;
  const alpha = 1 + (A + delta) / logC;
  const reader = new PhiReader(table, points);
  reader.note("arguments", { logC, delta, xi, alpha });
  let phi = reader.phi(xi, alpha);
  const later = xi * Math.exp(logC * term);
  const endowment = Number.isFinite(later) ? Math.exp(-(A + delta) * term - xi * Math.expm1(logC * term)) : 0;
  if (endowment) {
    reader.note("later", { later, endowment });
    phi -= endowment * reader.phi(later, alpha);
  }
  let value = phi / logC;
  reader.note(endowment ? "temporary" : "whole", { value });
  if (perYear) {
    const force = (at) => A + at * logC + delta;
    const slope = force(xi) - (endowment && endowment * force(later));
    value += (1 - endowment) / (2 * perYear) + slope / (12 * perYear ** 2);
    reader.note(endowment ? "due-temporary" : "due", { perYear, mu: A + xi * logC, value });
    if (arrear) reader.note(endowment ? "arrear-temporary" : "arrear", { value: (value -= (1 - endowment) / perYear) });
  }
  return { value, work: reader.work };
}

// Gauss and Legendre's five points and weights, on [0, 1].
const GAUSS = [
  [0.5, 64 / 225],
  ...[-1, 1].flatMap((pair) =>
    [-1, 1].map((side) => [
      0.5 + (side * Math.sqrt(5 + pair * 2 * Math.sqrt(10 / 7))) / 6,
      (322 - pair * 13 * Math.sqrt(70)) / 1800,
    ]),
  ),
];

// The plain integral or sum of the discounted chance of living. It uses neither the table nor phi.
function fromTheDefinition({ A, B, logC }, { age, interest, deferred, term, perYear, arrear }) {
  const last = deferred + term;
  const steady = A + Math.log1p(interest);
  const growing = (t) => B * Math.exp(logC * (age + t));
  const payment = (t) => Math.exp(-steady * t - (growing(0) * Math.expm1(logC * t)) / logC);
  let total = 0;
  for (let count = 0, t = deferred; count < MOST_TERMS && total < Infinity; count++) {
    const force = steady + growing(t);
    if (t >= last || (force > 0 && payment(t) * (1 + 1 / force) <= 1e-17 * total)) return total;
    if (perYear) {
      total += payment(deferred + (count + arrear) / perYear) / perYear;
      t = deferred + (count + 1) / perYear;
    } else {
      const end = Math.min(last, t + 0.25 / (logC + Math.abs(steady) + growing(t)));
      for (const [node, weight] of GAUSS) total += (end - t) * weight * payment(t + node * (end - t));
      t = end;
    }
  }
  throw new Refusal("This annuity is too large, or runs too long, to be worked out here.");
}

// The page lookup.html: reading its form, and showing the answer and the work.
"use strict";

const OLDEST = 200;
const MOST_DECIMALS = 8;
const DOUBT = 1e-11; // relative, of a true value that was summed in doubles
const form = document.getElementById("lookup");
const fields = form.elements;
const constantFields = [fields.first, fields.second, fields.third];
const universal = new PrintedTable(document.querySelector(".whole-table"));

// An option of the list holds the names of its constants, and for a built-in basis their values.
const chosenBasis = () => fields.basis.selectedOptions[0].dataset;

function showBasis() {
  const { names, values } = chosenBasis();
  constantFields.forEach((field, place) => {
    const letter = field.labels[0].querySelector("i");
    if (values) field.value = JSON.parse(values)[place];
    else if (letter.textContent !== names[place]) field.value = "";
    letter.textContent = names[place];
  });
}

function typed(field, name, fits, range) {
  const value = typedNumber(field.value);
  if (Number.isNaN(value)) throw notANumber(name, field.value);
  if (!fits(value)) throw new Refusal(`${name} must be ${range}.`);
  return value;
}

function readContract() {
  const rate = fields.interest.value.trim();
  if (!rate.endsWith("%") && Math.abs(typedNumber(rate)) >= 1) {
    throw new Refusal(`Interest: write ${rate}% for ${rate} per cent.`);
  }
  const forLife = !fields.term.value.trim();
  const [timing, perYear] = fields.paid.value.split(" ");
  const age = typed(fields.age, "Age", (age) => age >= 0 && age <= OLDEST, `from 0 to ${OLDEST}`);
  const fitsWait = (n) => n >= 0 && Number.isInteger(n) && age + n <= OLDEST;
  const waitRange = `a whole number, and end by the age ${OLDEST}`;
  return {
    age,
    deferred: fields.deferred.value.trim() ? typed(fields.deferred, "Years deferred", fitsWait, waitRange) : 0,
    interest: typed(fields.interest, "Interest", (i) => i >= -0.5 && i <= 1, "from −50% to 100%"),
    term: forLife ? Infinity : typed(fields.term, "Term", (n) => n > 0 && Number.isInteger(n), "a whole number of years"),
    timing,
    perYear: Number(perYear ?? 0),
    arrear: timing === "immediate",
  };
}

function command(texts, { age, deferred, term, timing, perYear }) {
  const plain = (text) => text.replace(/\s/g, "").replaceAll("−", "-").replaceAll("×", "*");
  const constants = Object.entries(texts).map(([name, text]) => `${name}=${plain(text)}`);
  const words = ["prym annuity --basis", chosenBasis().values ? fields.basis.value : `'${constants.join(",")}'`];
  words.push("--age", age, "--interest", plain(fields.interest.value));
  if (deferred) words.push("--deferred", deferred);
  if (term < Infinity) words.push("--term", term);
  if (perYear) words.push("--timing", timing);
  if (perYear > 1) words.push("--per-year", perYear);
  return words.join(" ");
}

function written(value, digits = 10) {
  if (typeof value === "string" || (Number.isInteger(value) && Math.abs(value) < 1e9)) return String(value);
  return (Math.abs(value) < 1e-4 ? value.toExponential(digits - 1) : value.toPrecision(digits)).replace("e+", "e");
}

// A copy of the page's template `step-NAME`, with the values put in as text.
function step(name, values) {
  const copy = document.getElementById(`step-${name}`).content.cloneNode(true);
  for (const place of copy.querySelectorAll("[data-value]")) place.textContent = written(values[place.dataset.value]);
  if (name === "cells") setOut(copy, values);
  return copy;
}

// An interpolation, as the book's worked examples set it out.
function setOut(copy, { down, across, cells, rows, phi }) {
  const make = (tag, text, kind = "n") => Object.assign(document.createElement(tag), { textContent: text, className: kind });
  const number = (value) => make("td", value.toFixed(MOST_DECIMALS));
  const table = copy.querySelector("table");
  table.tHead.rows[0].cells[0].after(...across.keys.map((key) => make("th", key)));
  cells.forEach((row, place) => {
    const copies = row.map((cell) => make("td", cell.textContent, "n marked"));
    table.tBodies[0].insertRow().append(make("th", down.keys[place]), ...copies, number(rows[place]), number(down.weights[place]));
  });
  table.tFoot.rows[0].append(...across.weights.map(number), number(phi), make("td", ""));
  copy.querySelector("button").addEventListener("click", () => reveal(cells[0][0]));
}

function verdict(value, truth, commandLine) {
  const values = { command: commandLine, value, truth, error: written(value - truth, 2) };
  for (let decimals = MOST_DECIMALS; decimals >= 0; decimals--) {
    const right = value.toFixed(decimals);
    const agrees = [1 - DOUBT, 1 + DOUBT].every((factor) => (truth * factor).toFixed(decimals) === right);
    if (agrees && Number(right)) return step("answer", { ...values, right });
  }
  return step("no-digit", values);
}

function lookUp() {
  const result = document.getElementById("result");
  mark([]);
  try {
    const texts = Object.fromEntries([...chosenBasis().names].map((name, at) => [name, constantFields[at].value]));
    const [law, contract] = [makeham(texts), readContract()];
    const truth = fromTheDefinition(law, contract);
    const { value, work } = fromTheTable(universal, Number(fields.points.value), law, contract);
    result.replaceChildren(verdict(value, truth, command(texts, contract)), ...work.map((done) => step(done.step, done)));
    mark(work.flatMap((done) => done.cells?.flat() ?? []));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    result.replaceChildren(step("refusal", { message: error.message }));
  }
}

form.addEventListener("input", ({ target }) => {
  if (target === fields.basis) showBasis();
  if (constantFields.includes(target)) fields.basis.value = chosenBasis().names; // no longer the built-in one
  lookUp();
});
form.addEventListener("submit", (event) => event.preventDefault());
form.hidden = false;
showBasis();
lookUp();

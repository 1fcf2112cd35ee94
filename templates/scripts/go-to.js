// The form above each table, which goes to a cell by its keys.
"use strict";

const shownKey = (axis, key) => (axis.rate ? `${Number(`${key}e2`)}%` : key);

// The position of the key that was asked for, or else of the nearest.
function findKey(axis, text) {
  if (!axis.numeric) return { position: axis.keys.indexOf(text), exact: true };
  const value = typedNumber(text);
  if (Number.isNaN(value)) throw notANumber(axis.name, text);
  const values = axis.keys.map(Number);
  const inPerCent = axis.rate ? values.indexOf(typedNumber(`${text}%`)) : -1; // as the page writes it
  if (inPerCent >= 0 && value && values.includes(value)) {
    throw new Refusal(`${axis.name}: write ${value}% or ${shownKey(axis, value)}, since the table has both.`);
  }
  const position = [axis.keys.indexOf(text.trim()), values.indexOf(value), inPerCent].find((found) => found >= 0);
  if (position !== undefined) return { position, exact: true };
  const within = Math.min(Math.max(value, values[0]), values.at(-1));
  const distance = (at) => Math.abs(values[at] - within);
  return { position: values.reduce((best, _, at) => (distance(at) < distance(best) ? at : best), 0), exact: false };
}

function goTo(table, form) {
  const fields = form.querySelectorAll("[data-axis]");
  const found = table.axes.map((axis, place) => findKey(axis, fields[place].value));
  const keys = table.axes.map((axis, place) => axis.keys[found[place].position]);
  const column = form.querySelector("[data-columns]").value;
  const place = table.axes.map((axis, at) => `${axis.name} = ${shownKey(axis, keys[at])}`).join(", ");
  const cell = table.cell(column, keys);
  if (!cell) throw new Refusal(`This page has no cell at ${place}.`);
  mark([cell]);
  const value = `${column} at ${place} is ${cell.textContent || "empty"}.`;
  const missed = table.axes.filter((_, at) => !found[at].exact).map((axis) => axis.name);
  if (missed.length) return `The table has no such ${missed.join(" or ")}. The nearest cell is marked: ${value}`;
  reveal(cell);
  return value;
}

for (const form of document.querySelectorAll("form.go-to")) {
  let table; // read when it is first needed, since a page may have many cells
  form.hidden = false;
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    table ??= new PrintedTable(form.closest(".whole-table"));
    mark([]);
    try {
      form.querySelector("output").textContent = goTo(table, form);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      form.querySelector("output").textContent = error.message;
    }
  });
}

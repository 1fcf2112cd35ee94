// The cells of a table as they stand on the page, and marking them. The scripts have no other copy of the numbers.
"use strict";

class PrintedTable {
  // `element` holds all the blocks of one table. Its data-axes lists each axis with its keys.
  constructor(element) {
    this.axes = JSON.parse(element.dataset.axes);
    this.cells = new Map();
    for (const block of element.querySelectorAll("table.values")) {
      const heads = [...block.tHead.rows[0].cells].map((head) => head.dataset);
      for (const row of block.querySelectorAll("tbody tr")) {
        const keys = JSON.parse(row.dataset.keys); // null for the axis that runs across
        [...row.cells].forEach((cell, place) => {
          const { column, key } = heads[place];
          if (column && !cell.classList.contains("absent")) {
            this.cells.set(JSON.stringify([column, ...keys.map((own) => own ?? key)]), cell);
          }
        });
      }
    }
  }

  cell(column, keys) {
    return this.cells.get(JSON.stringify([column, ...keys]));
  }
}

function mark(cells) {
  for (const cell of document.querySelectorAll(".values .marked")) cell.classList.remove("marked");
  for (const cell of cells) cell.classList.add("marked");
}

function reveal(cell) {
  cell.tabIndex = -1;
  cell.focus({ preventScroll: true });
  cell.scrollIntoView({ block: "center", inline: "center" });
}

// A decimal as it was typed, or NaN. 5% is 0.05.
function typedNumber(text) {
  const parts = /^([-+]?(?:\d+\.?\d*|\.\d+))(?:e([-+]?\d{1,4}))?\s*(%?)$/i.exec(text.trim().replaceAll("−", "-"));
  return parts ? Number(`${parts[1]}e${Number(parts[2] ?? 0) - (parts[3] ? 2 : 0)}`) : NaN;
}

// What the reader can mend. Its message is shown as it is.
class Refusal extends Error {}

function notANumber(name, text) {
  if (!text.trim()) return new Refusal(`Give a value for ${name}.`);
  const hint = text.includes(",") ? " Write a decimal point, not a comma." : "";
  return new Refusal(`${name}: “${text.trim().slice(0, 40)}” is not a number.${hint}`);
}

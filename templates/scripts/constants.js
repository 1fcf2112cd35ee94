// The constants of Makeham's law as they are typed: decimals, or expressions such as 10^0.04. Nothing is run as code.
"use strict";

const LONGEST_CONSTANT = 200;

function constant(name, text) {
  const written = text.toLowerCase().replaceAll("−", "-").replaceAll("×", "*").replaceAll("**", "^");
  const words = written.match(/(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|ln|exp|\S/g) ?? [];
  const take = (word) => words[0] === word && words.shift();

  function sum() {
    for (let value = product(); ; ) {
      if (take("+")) value += product();
      else if (take("-")) value -= product();
      else return value;
    }
  }
  function product() {
    for (let value = power(); ; ) {
      if (take("*")) value *= power();
      else if (take("/")) value /= power();
      else return value;
    }
  }
  function power() {
    if (take("-")) return -power();
    if (take("+")) return power();
    const base = atom();
    return take("^") ? base ** power() : base;
  }
  function atom() {
    if (take("ln")) return Math.log(bracket());
    if (take("exp")) return Math.exp(bracket());
    return words[0] === "(" ? bracket() : Number(words.shift());
  }
  function bracket() {
    const value = take("(") ? sum() : NaN;
    return take(")") ? value : NaN;
  }

  const value = text.length <= LONGEST_CONSTANT ? sum() : NaN;
  if (words.length || !Number.isFinite(value)) throw notANumber(name, text);
  return value;
}

// A, B and ln c, from the texts of A, B, c or of s, g, c.
function makeham(texts) {
  const given = Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, constant(name, text)]));
  if (!(given.c > 1 && given.c <= 10)) throw new Refusal("c must be above 1, and at most 10.");
  const logC = Math.log(given.c);
  if ("s" in given && !(given.s > 0 && given.g > 0 && given.g <= 1)) {
    throw new Refusal("s and g must be above 0, and g at most 1.");
  }
  const { A, B } = "s" in given ? { A: -Math.log(given.s), B: -Math.log(given.g) * logC } : given;
  if (B < 0 || A + B < 0) throw new Refusal("The force of mortality would be negative: B and A + B must be at least 0.");
  if (!B) throw new Refusal("With B = 0 the force of mortality is constant, and no table is needed: ā = 1/(A + δ).");
  return { A, B, logC };
}

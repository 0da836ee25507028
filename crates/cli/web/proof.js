// Weights as a total to watch, and the gauge that shows it.

import { classes, h } from "./dom.js";
import { mod, sum } from "./grid.js";

/** @import { Argument, Mark, Proof } from "./types.js" */

const TONES = 12;
const TRAIL = 10;

/** Gives each weight a tone, as the pictures do. @param {number[]} weights @returns {(weight: number) => Mark} */
export function marker(weights) {
  const distinct = [...new Set(weights)]
    .filter(Boolean)
    .sort((a, b) => Math.abs(a) - Math.abs(b) || b - a);
  return (weight) => ({
    text: signed(weight),
    tone: weight ? (Math.max(0, distinct.indexOf(weight)) % TONES) + 1 : 0,
  });
}

/** @param {number} number */
export const signed = (number) =>
  (Number.isInteger(number) ? String(number) : number.toFixed(4)).replace("-", "−");

/** @param {string} move @param {number | undefined} modulus */
export function invariance(move, modulus) {
  if (!modulus) return `No ${move} raises that total, and a win needs a higher one.`;
  if (modulus === 2)
    return `Every ${move} changes that total by an even number, so odd stays odd and even stays even.`;
  return `Every ${move} changes that total by a multiple of ${modulus}, so its remainder never moves.`;
}

/**
 * The argument of a colouring or a pagoda.
 * @template Position
 * @param {Proof | undefined} proof
 * @param {{ counted: string, move: string, vector: (position: Position) => number[], goals: number[][] }} game
 * @returns {Argument<Position> | undefined}
 */
export function weighing(proof, { counted, move, vector, goals }) {
  if (!proof?.weights) return undefined;
  const { modulus = 0 } = proof;
  // A chequerboard reads better as 1 and -1 than as 1 and 2 modulo 3.
  const areSigns =
    modulus > 2 && proof.weights.every((weight) => [0, 1, modulus - 1].includes(weight));
  const weights = proof.weights.map((weight) => (areSigns && weight > 1 ? -1 : weight));
  const mark = marker(weights);
  /** @param {number[]} entries */
  const weigh = (entries) => sum(entries.map((entry, at) => entry * weights[at]));
  return {
    sentence: `Add up the weights of ${counted}. ${invariance(move, modulus)}`,
    total: (position) => weigh(vector(position)),
    goals: goals.map(weigh),
    modulus,
    mark: (cell) => mark(weights[cell]),
  };
}

/** @template Position @param {Argument<Position>} argument @param {Position[]} positions Those so far. */
export function gauge({ total, goals, modulus, measure = "Weighted total" }, positions) {
  // Remainders take the sign of the first total, so that a total of -2 does not read as 1.
  const sign = total(positions[0]) < 0 ? -1 : 1;
  /** @param {number} number */
  const shown = (number) =>
    !modulus
      ? signed(number)
      : modulus === 2
        ? ["even", "odd"][mod(number, 2)]
        : signed(sign * mod(sign * number, modulus));
  const totals = positions.slice(-TRAIL).map(total);
  const now = totals[totals.length - 1];
  const needed = modulus ? [...new Set(goals.map(shown))].join(" or ") : signed(Math.min(...goals));
  const caption = modulus && modulus > 2 ? `Total mod ${modulus}` : measure;
  /** @param {string} kind @param {string} label @param {string} value */
  const dial = (kind, label, value) =>
    h(
      "div",
      { class: `dial ${kind}` },
      h("span", {}, label),
      h("output", { "aria-label": label }, value),
    );
  return h(
    "div",
    { class: "gauge" },
    h(
      "div",
      { class: "dials" },
      dial("now", caption, shown(now)),
      h("span", { class: "unequal", "aria-hidden": true }, "≠"),
      dial("needed", "A win needs", needed),
    ),
    h(
      "div",
      { class: "trail" },
      h("span", {}, "Move by move"),
      h(
        "ol",
        { "aria-label": "The total after each move" },
        totals.map((value, at) =>
          h(
            "li",
            {
              key: positions.length - totals.length + at,
              class: classes({ latest: at === totals.length - 1 }),
            },
            signed(value),
          ),
        ),
      ),
    ),
  );
}

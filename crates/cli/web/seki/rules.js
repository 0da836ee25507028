// Seki: the moves, how a game ends, and the request that describes a position.

import { place, sum } from "../grid.js";

/** @import { Request } from "../types.js" */

/**
 * @typedef {{ variant: string, matrix: number[][], row_eyes: number[], column_eyes: number[] }} Puzzle
 * @typedef {Puzzle & { turn: number, passes: number }} Position The turn is 0 for R and 1 for C.
 * @typedef {"pass" | { cell?: number, eye?: number }} Move
 */

export const EYES = /** @type {const} */ (["row_eyes", "column_eyes"]);

/** The totals of the entries in each line that a player attacks. @param {Puzzle} puzzle @param {number} player */
export const totals = ({ matrix }, player) =>
  player === 0
    ? matrix.map(sum)
    : matrix[0].map((_, column) => sum(matrix.map((row) => row[column])));

/** @param {number[][]} matrix @param {number} cell @param {(entry: number) => number} change */
export function withEntry(matrix, cell, change) {
  const [row, column] = place(cell, matrix[0].length);
  return matrix.with(row, matrix[row].with(column, change(matrix[row][column])));
}

/** @param {Position} position @param {Move} move @returns {Position} */
export function after(position, move) {
  const next = { ...position, turn: 1 - position.turn, passes: 0 };
  if (move === "pass") return { ...next, passes: position.passes + 1 };
  if (move.cell !== undefined)
    return { ...next, matrix: withEntry(position.matrix, move.cell, (entry) => entry - 1) };
  const eyes = EYES[position.turn];
  return {
    ...next,
    [eyes]: position[eyes].map((count, line) => count - Number(line === move.eye)),
  };
}

/** The winner, "draw", or nothing while play goes on. @param {Position} position */
export function result(position) {
  const [hasDeadRow, hasDeadColumn] = EYES.map((eyes, player) =>
    totals(position, player).some((total, line) => total + position[eyes][line] === 0),
  );
  if (hasDeadRow && hasDeadColumn) return position.variant === "seki" ? 1 - position.turn : "draw";
  if (hasDeadRow || hasDeadColumn) return hasDeadRow ? 0 : 1;
  return position.passes > 1 ? "draw" : undefined;
}

/** @param {Puzzle} puzzle @returns {Request} */
export function request({ variant, matrix, row_eyes, column_eyes }) {
  const isLarge = matrix.flat().some((entry) => entry > 9);
  /** @param {number[]} eyes */
  const listed = (eyes) => (eyes.some(Boolean) ? eyes.join(",") : undefined);
  return {
    family: "seki",
    verb: "solve",
    input: matrix.map((row) => row.join(isLarge ? "," : "")).join("/"),
    variant: variant === "seki" ? undefined : variant,
    row_eyes: listed(row_eyes),
    column_eyes: listed(column_eyes),
    format: isLarge ? "numbers" : undefined,
  };
}

// A replacement-set game: its moves, and the weights that a remainder stands for.

import { mod, range, sum } from "../grid.js";

/**
 * @typedef {{ set: { offset: number, count: number }[], shift: number }} Puzzle
 * @typedef {[number, number][]} Piles Each occupied square and its checkers, from left to right.
 */

/** @param {Puzzle} puzzle */
export const setText = ({ set }) =>
  set.map(({ offset, count }) => (count > 1 ? `${count}*${offset}` : offset)).join(",") || "{}";

/** The tape after a move such as `E3` or `C-1`, if it is legal. @param {Puzzle} puzzle @param {Piles} piles @param {string} move @returns {Piles | undefined} */
export function after({ set }, piles, move) {
  const square = Number(move.slice(1));
  const one = [{ offset: 0, count: 1 }];
  const [taken, put] = move[0] === "E" ? [one, set] : [set, one];
  const tape = new Map(piles);
  for (const { offset, count } of taken)
    tape.set(square + offset, (tape.get(square + offset) ?? 0) - count);
  if ([...tape.values()].some((count) => count < 0)) return undefined;
  for (const { offset, count } of put)
    tape.set(square + offset, (tape.get(square + offset) ?? 0) + count);
  return [...tape].filter(([, count]) => count > 0).sort(([a], [b]) => a - b);
}

/**
 * The weight of square k is one coefficient of T^k modulo the game's polynomial: one at which the
 * remainder is not 0, so that start and goal differ. No move changes the total, which gives each
 * weight from its neighbours.
 * @param {Puzzle} puzzle @param {number} modulus @param {number[]} remainder
 * @returns {(square: number) => number}
 */
export function weights({ set, shift }, modulus, remainder) {
  const offsets = [0, ...set.map(({ offset }) => offset)];
  const least = Math.min(...offsets);
  const powers = range(Math.max(...offsets) - least + 1).map((at) => at + least);
  const all = powers.map((power) =>
    mod((set.find(({ offset }) => offset === power)?.count ?? 0) - Number(power === 0), modulus),
  );
  const polynomial = all.slice(all.findIndex(Boolean), all.findLastIndex(Boolean) + 1);
  if (!polynomial.length) return (square) => Number(square === 0);
  const degree = polynomial.length - 1;
  const telling = remainder.findIndex(Boolean);
  let first = Math.min(0, shift);
  const known = range(degree).map((power) => Number(power === telling));
  /** The weight that makes a move weigh 0, given its coefficient and the rest of the move. @param {number} own @param {number[]} others @param {number[]} theirs */
  const balancing = (own, others, theirs) => {
    const rest = sum(others.map((coefficient, at) => coefficient * theirs[at]));
    return range(modulus).findIndex((weight) => (own * weight + rest) % modulus === 0);
  };
  return (square) => {
    while (square >= first + known.length)
      known.push(balancing(polynomial[degree], polynomial.slice(0, -1), known.slice(-degree)));
    for (; square < first; first -= 1)
      known.unshift(balancing(polynomial[0], polynomial.slice(1), known));
    return known[square - first];
  };
}

// Peg solitaire: the jumps, the goal, and the request that describes a position.

import { cellAt, cellName, place, range, sum, toText } from "../grid.js";

/** @import { Request } from "../types.js" */

/**
 * @typedef {object} Puzzle
 * @property {number} rows
 * @property {number} columns
 * @property {number[]} missing
 * @property {string} lattice
 * @property {number[]} start
 * @property {number} [finish]
 * @property {number[]} [goal]
 * @property {{ line: number, row: number }} [army]
 */

const ROOM = 2;
const STRAIGHT = [
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
];
const SLANTED = [...STRAIGHT, [1, 1], [-1, -1]];
/** @type {Record<string, number[][]>} */
const STEPS = { square: STRAIGHT, triangular: SLANTED, diagonal: [...SLANTED, [1, -1], [-1, 1]] };

/** An army's board is endless, so it is drawn with room for a jump to either side. @param {Puzzle} puzzle @returns {Puzzle} */
export function withRoom(puzzle) {
  const used = puzzle.start.flatMap((peg, cell) => (peg ? [cell % puzzle.columns] : []));
  if (!puzzle.army || !used.length) return puzzle;
  const left = Math.max(0, ROOM - Math.min(...used));
  const columns = left + Math.max(puzzle.columns, Math.max(...used) + ROOM + 1);
  const start = range(puzzle.rows * columns).map(
    (cell) =>
      puzzle.start[cellAt(puzzle, Math.floor(cell / columns), (cell % columns) - left)] ?? 0,
  );
  return { ...puzzle, columns, start };
}

/**
 * The same jumps on another rectangle round the same pegs, or none if they leave it.
 * @param {number[][]} jumps @param {Puzzle} from @param {Puzzle} to
 */
export function carried(jumps, from, to) {
  const [old, fresh] = [from, to].map(({ start, columns }) => place(start.indexOf(1), columns));
  const moved = jumps.map((jump) =>
    jump.map((cell) => {
      const [row, column] = place(cell, from.columns);
      return cellAt(to, row + fresh[0] - old[0], column + fresh[1] - old[1]);
    }),
  );
  return moved.flat().includes(-1) ? [] : moved;
}

/** The holes that a peg can jump to. @param {Puzzle} puzzle @param {number[]} pegs @param {number} from */
export function landings(puzzle, pegs, from) {
  if (!pegs[from]) return [];
  const [row, column] = place(from, puzzle.columns);
  return STEPS[puzzle.lattice]
    .map(([down, across]) => cellAt(puzzle, row + 2 * down, column + 2 * across))
    .filter((to) => pegs[to] === 0 && !puzzle.missing.includes(to) && pegs[(from + to) / 2]);
}

/** @param {number[]} pegs @param {number[]} jump */
export const after = (pegs, [from, to]) =>
  pegs
    .with(from, 0)
    .with((from + to) / 2, 0)
    .with(to, 1);

/** Whether the goal has a peg here, or an army may end here. @param {Puzzle} puzzle @param {number} cell */
export const isTarget = ({ finish, goal, army, columns }, cell) =>
  army
    ? Math.floor(cell / columns) === army.line - army.row
    : cell === finish || goal?.[cell] === 1;

/** @param {Puzzle} puzzle @param {number[]} pegs */
export function isWon(puzzle, pegs) {
  const { army, goal, finish } = puzzle;
  if (army) return pegs.some((peg, cell) => peg && isTarget(puzzle, cell));
  if (goal) return goal.every((peg, cell) => peg === pegs[cell]);
  return sum(pegs) === 1 && (finish === undefined || pegs[finish] === 1);
}

/** @param {Puzzle} puzzle @param {number[]} pegs @returns {Request} */
export function request(puzzle, pegs) {
  const { rows, columns, missing, lattice, finish, goal, army } = puzzle;
  if (army) {
    const input = toText(
      { rows: rows - army.line, columns },
      (cell) => ".o"[pegs[cell + army.line * columns]],
    );
    return { family: "pegs", verb: "army", input, row: army.row };
  }
  /** @param {number[]} values */
  const text = (values) =>
    toText(puzzle, (cell) => (missing.includes(cell) ? "_" : ".o"[values[cell]]));
  return {
    family: "pegs",
    verb: "solve",
    input: text(pegs),
    finish: finish === undefined ? undefined : cellName(finish, columns),
    goal: goal && text(goal),
    diagonal: lattice === "diagonal",
    triangular: lattice === "triangular",
  };
}

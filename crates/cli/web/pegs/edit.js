// Editing a peg puzzle, and how a hole looks.

import { board } from "../board.js";
import { h } from "../dom.js";
import { brushes, checkbox, number, row, sizeFields } from "../fields.js";
import { cellName, moved, range, resized, toggled } from "../grid.js";
import { isTarget } from "./rules.js";

/** @import { Size } from "../grid.js" */
/** @import { Screen, View } from "../types.js" */
/** @import { Puzzle } from "./rules.js" */

let brush = "pegs";

/** @param {Puzzle} puzzle */
export function outline({ rows, columns, lattice, army }) {
  const overlay = army && h("path", { class: "front", d: `M0 ${army.line}H${columns}` });
  return {
    kind: "pegs",
    label: "Board",
    rows,
    columns,
    isTriangular: lattice === "triangular",
    overlay,
  };
}

/** @param {Puzzle} puzzle @param {View<number[], number[]>} view @param {number} cell */
export function hole(puzzle, { position, argument }, cell) {
  const target = isTarget(puzzle, cell) || argument?.cells?.includes(cell);
  return {
    name: cellName(cell, puzzle.columns),
    state: `${position[cell] ? "peg" : "empty"}${target ? ", goal" : ""}`,
    look: { peg: position[cell], target },
    mark: argument?.mark(cell),
  };
}

/** The cells of the goal. @param {Puzzle} puzzle */
const targets = (puzzle) => range(puzzle.start.length).filter((cell) => isTarget(puzzle, cell));

/** No cells mean one peg anywhere. @param {number[]} cells @param {Size} size */
const goalOf = (cells, { rows, columns }) => ({
  finish: cells.length === 1 ? cells[0] : undefined,
  goal:
    cells.length > 1
      ? range(rows * columns).map((cell) => Number(cells.includes(cell)))
      : undefined,
});

/** @param {Puzzle} puzzle @param {View<number[], number[]>} view @returns {Screen} */
export function editing(puzzle, view) {
  const { start, missing, columns, army, lattice } = puzzle;
  /** @param {Partial<Puzzle>} changes */
  const change = (changes) => view.edit({ ...puzzle, ...changes });
  /** @param {number} cell */
  const paint = (cell) => {
    if (army && cell < army.line * columns) return;
    if (army || (brush === "pegs" && !missing.includes(cell)))
      change({ start: start.with(cell, 1 - start[cell]) });
    else if (brush === "goal" && !missing.includes(cell))
      change(goalOf(toggled(targets(puzzle), cell), puzzle));
    else
      change({
        missing: toggled(missing, cell),
        start: start.with(cell, 0),
        ...goalOf(
          targets(puzzle).filter((target) => target !== cell),
          puzzle,
        ),
      });
  };
  /** @param {number} cell @param {number} columns */
  const isPastTriangle = (cell, columns) =>
    lattice === "triangular" && cell % columns > Math.floor(cell / columns);
  /** @param {Size} to */
  const resize = (to) => {
    const gone = moved(missing, puzzle, to);
    const cells = range(to.rows * to.columns);
    change({
      ...to,
      start: resized(start, puzzle, to, 0),
      missing: cells.filter((cell) => gone.includes(cell) || isPastTriangle(cell, to.columns)),
      ...goalOf(moved(targets(puzzle), puzzle, to), to),
    });
  };
  const boardFields =
    lattice === "triangular"
      ? number("Rows", puzzle.rows, [1, 16], (side) => resize({ rows: side, columns: side }))
      : [
          row(sizeFields(puzzle, 16, resize)),
          checkbox("Pegs may jump diagonally", lattice === "diagonal", (may) =>
            change({ lattice: may ? "diagonal" : "square" }),
          ),
        ];
  return {
    board: board({
      ...outline(puzzle),
      // An army's board grows as it is painted, which would move it under a drag.
      isPainted: !army,
      cell: (cell) => {
        const painted = { ...hole(puzzle, view, cell), act: () => paint(cell) };
        if (!missing.includes(cell)) return painted;
        return isPastTriangle(cell, columns)
          ? undefined
          : { ...painted, state: "missing", look: { absent: true }, mark: undefined };
      },
    }),
    tools:
      !army &&
      brushes(brush, { pegs: "Pegs", missing: "Missing cells", goal: "Goal" }, (chosen) => {
        brush = chosen;
        view.redraw();
      }),
    fields: [h("h3", {}, "The puzzle"), army ? armyFields(puzzle, army.line, change) : boardFields],
  };
}

/** @param {Puzzle} puzzle @param {number} line @param {(changes: Partial<Puzzle>) => void} change */
function armyFields({ rows, columns, start }, line, change) {
  const camp = { rows: rows - line, columns };
  /** @param {Size} to @param {number} row */
  const rebuild = (to, row) =>
    change({
      rows: row + to.rows,
      columns: to.columns,
      start: [
        ...range(row * to.columns).map(() => 0),
        ...resized(start.slice(line * columns), camp, to, 0),
      ],
      army: { line: row, row },
    });
  return row(
    sizeFields(camp, 32, (to) => rebuild(to, line)),
    number("Row to reach", line, [1, 8], (row) => rebuild(camp, row)),
  );
}

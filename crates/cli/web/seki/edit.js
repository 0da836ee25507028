// Editing a Seki matrix, and how it looks.

import { board } from "../board.js";
import { h } from "../dom.js";
import { brushes, checkbox, row, sizeFields } from "../fields.js";
import { cellName, columnName, place, range } from "../grid.js";
import { EYES, totals, withEntry } from "./rules.js";

/** @import { Cell } from "../board.js" */
/** @import { Size } from "../grid.js" */
/** @import { Screen, View } from "../types.js" */
/** @import { Puzzle } from "./rules.js" */
/** @typedef {Pick<Cell, "act" | "look" | "note">} Behaviour */

let brush = "raise";

/**
 * The matrix, with each line's total and eyes at its end.
 * @param {Puzzle} puzzle @param {(cell: number) => Behaviour} entry @param {(player: number, line: number) => Behaviour} end
 */
export function matrixBoard(puzzle, entry, end) {
  const [rows, columns] = [puzzle.row_eyes.length, puzzle.column_eyes.length];
  return board({
    kind: "seki",
    label: "Board",
    rows: rows + 1,
    columns: columns + 1,
    columnLabels: range(columns).map(columnName),
    rowLabels: range(rows).map((row) => String(row + 1)),
    cell: (at) => {
      const [row, column] = place(at, columns + 1);
      if (row === rows && column === columns) return undefined;
      if (row < rows && column < columns) {
        const [cell, value] = [row * columns + column, puzzle.matrix[row][column]];
        const { look, ...rest } = entry(cell);
        return {
          ...rest,
          name: cellName(cell, columns),
          state: String(value),
          content: value,
          look: { ...look, spent: !value },
        };
      }
      const [player, line] = row < rows ? [0, row] : [1, column];
      const [total, eyes] = [totals(puzzle, player)[line], puzzle[EYES[player]][line]];
      const { look, ...rest } = end(player, line);
      return {
        ...rest,
        name: player ? `column ${columnName(line)}` : `row ${line + 1}`,
        state: `total ${total}, eyes ${eyes}`,
        content: [total, eyes > 0 && h("small", {}, `+${eyes} ${eyes > 1 ? "eyes" : "eye"}`)],
        look: {
          ...look,
          total: true,
          [player ? "of-column" : "of-row"]: true,
          dead: total + eyes === 0,
        },
      };
    },
  });
}

/** @param {Puzzle} puzzle @param {View<any, any>} view @returns {Screen} */
export function editing(puzzle, view) {
  const { matrix, row_eyes, column_eyes } = puzzle;
  /** @param {Partial<Puzzle>} changes */
  const change = (changes) => view.edit({ ...puzzle, ...changes });
  /** @param {number} value */
  const painted = (value) => Math.max(0, value + (brush === "raise" ? 1 : -1));
  /** @param {Size} size */
  const resize = ({ rows, columns }) =>
    change({
      matrix: range(rows).map((row) => range(columns).map((column) => matrix[row]?.[column] ?? 1)),
      row_eyes: range(rows).map((row) => row_eyes[row] ?? 0),
      column_eyes: range(columns).map((column) => column_eyes[column] ?? 0),
    });
  return {
    board: matrixBoard(
      puzzle,
      (cell) => ({ act: () => change({ matrix: withEntry(matrix, cell, painted) }) }),
      (player, line) => {
        const eyes = puzzle[EYES[player]];
        return { act: () => change({ [EYES[player]]: eyes.with(line, painted(eyes[line])) }) };
      },
    ),
    tools: [
      brushes(brush, { raise: "Add 1", lower: "Take 1" }, (chosen) => {
        brush = chosen;
        view.redraw();
      }),
      h("p", { class: "faint" }, "Click the total of a line to change its eyes."),
    ],
    fields: [
      h("h3", {}, "The puzzle"),
      row(sizeFields({ rows: row_eyes.length, columns: column_eyes.length }, 8, resize)),
      checkbox(
        "Emptying a row and a column at once draws (Seki-I)",
        puzzle.variant === "seki-i",
        (draws) => change({ variant: draws ? "seki-i" : "seki" }),
      ),
    ],
  };
}

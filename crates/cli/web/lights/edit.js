// Editing a light puzzle, and how a light looks.

import { board } from "../board.js";
import { h } from "../dom.js";
import { brushes, button, checkbox, number, row, select, sizeFields } from "../fields.js";
import { moved, resized, toggled } from "../grid.js";
import { PLUS, details, goalBoard, layout, radius, ruleName } from "./rules.js";

/** @import { Size } from "../grid.js" */
/** @import { Screen, View } from "../types.js" */
/** @import { Puzzle, Rule } from "./rules.js" */
/** @typedef {(changes: Partial<Puzzle>) => void} Change */

const RULES = {
  plus: "A cell and its neighbours",
  "row-column": "Its row and column",
  lines: "One row or one column",
  block: "A block",
  stencil: "A stencil that I draw",
};
const GOALS = { off: "All off", on: "All on", same: "Any one colour", board: "A picture" };
/** @type {Record<string, Rule>} */
const FRESH = {
  plus: "plus",
  "row-column": "row-column",
  lines: "lines",
  block: { block: [2, 2] },
  stencil: { stencil: PLUS },
};
/** The tones of the states from 2 up. State 1 is the colour of a lit light. */
const SHADES = [6, 10, 4, 12, 8];

let brush = "lights";

/** @param {Puzzle} puzzle @param {number} value */
export function lamp({ states }, value) {
  const shade = value > 1 ? `tone-${SHADES[(value - 2) % SHADES.length]}` : "lit";
  return {
    state: states === 2 ? ["off", "on"][value] : `shows ${value}`,
    content: h("span", { class: `lamp ${value ? `on ${shade}` : ""}` }, states > 2 && value),
  };
}

/** @param {Puzzle} puzzle @param {View<number[], number>} view @returns {Screen} */
export function editing(puzzle, view) {
  const { states, start, missing = [] } = puzzle;
  const { names, isGrid, ...size } = layout(puzzle);
  const isWired = ruleName(puzzle) === "wiring";
  const goal = goalBoard(puzzle);
  if (isWired && brush === "missing") brush = "lights";
  /** @type {Change} */
  const change = (changes) => view.edit({ ...puzzle, ...changes });
  /** @param {number} cell */
  const paint = (cell) => {
    /** @param {number[]} values */
    const next = (values) => values.with(cell, (values[cell] + 1) % states);
    if (brush === "missing" || missing.includes(cell)) {
      change({
        missing: toggled(missing, cell),
        ...withBoards(puzzle, (values) => values.with(cell, 0)),
      });
    } else change(brush === "goal" ? { goal: { board: next(goal) } } : { start: next(start) });
  };
  return {
    board: board({
      ...size,
      kind: "lights",
      label: brush === "goal" ? "Goal" : "Board",
      isPainted: true,
      ...(isGrid ? {} : { columnLabels: [], rowLabels: [] }),
      cell: (cell) => {
        if (cell >= start.length) return undefined;
        const common = { name: names[cell], act: () => paint(cell) };
        if (missing.includes(cell)) return { ...common, state: "missing", look: { absent: true } };
        return {
          ...common,
          ...lamp(puzzle, (brush === "goal" ? goal : start)[cell]),
          mark: view.argument?.mark(cell),
          note: isGrid ? undefined : names[cell],
        };
      },
    }),
    tools: brushes(
      brush,
      { lights: "Lights", ...(isWired ? {} : { missing: "Missing cells" }), goal: "Goal" },
      (chosen) => {
        brush = chosen;
        view.redraw();
      },
    ),
    fields: [
      h("h3", {}, "The puzzle"),
      !isWired && puzzle.size.length === 2 && gridFields(puzzle, size, change),
      select("Goal", typeof puzzle.goal === "object" ? "board" : puzzle.goal, GOALS, (kind) => {
        brush = kind === "board" ? "goal" : "lights";
        change({
          goal: kind === "off" || kind === "on" || kind === "same" ? kind : { board: goal },
        });
      }),
      button("Turn all the lights off", () => change({ start: start.map(() => 0) })),
    ],
  };
}

/** Changes the start, and the goal if it is a picture. @param {Puzzle} puzzle @param {(values: number[]) => number[]} change */
const withBoards = ({ start, goal }, change) => ({
  start: change(start),
  goal: typeof goal === "object" ? { board: change(goal.board) } : goal,
});

/** @param {Puzzle} puzzle @param {Size} size @param {Change} change */
function gridFields(puzzle, size, change) {
  const { block, stencil } = details(puzzle);
  /** @param {Size} to */
  const resize = (to) =>
    change({
      size: [to.rows, to.columns],
      missing: moved(puzzle.missing ?? [], size, to),
      ...withBoards(puzzle, (values) => resized(values, size, to, 0)),
    });
  /** @param {number} states */
  const recount = (states) =>
    change({ states, ...withBoards(puzzle, (values) => values.map((value) => value % states)) });
  return h(
    "div",
    { class: "form" },
    row(sizeFields(size, 30, resize), number("States", puzzle.states, [2, 99], recount)),
    select("A press changes", ruleName(puzzle), RULES, (name) => change({ rule: FRESH[name] })),
    block &&
      row(
        ["Block rows", "Block columns"].map((label, axis) =>
          number(label, block[axis], [1, 30], (side) =>
            change({ rule: { block: block.with(axis, side) } }),
          ),
        ),
      ),
    stencil && stencilPad(stencil, change),
    checkbox("Join opposite edges", puzzle.wrap, (wrap) => change({ wrap })),
  );
}

/** @param {number[][]} stencil @param {Change} change */
function stencilPad(stencil, change) {
  const far = Math.max(2, radius(stencil));
  const side = 2 * far + 1;
  const marked = stencil.map(([down, across]) => (down + far) * side + across + far);
  /** @param {number} cell */
  const offset = (cell) => [Math.floor(cell / side) - far, (cell % side) - far];
  return board({
    kind: "pad",
    label: "Stencil",
    rows: side,
    columns: side,
    columnLabels: [],
    rowLabels: [],
    isPainted: true,
    cell: (cell) => ({
      name: `${offset(cell)[0]} down and ${offset(cell)[1]} across`,
      state: marked.includes(cell) ? "reached" : "not reached",
      look: { filled: marked.includes(cell) },
      content: cell === far * side + far && "•",
      act: () => change({ rule: { stencil: toggled(marked, cell).map(offset) } }),
    }),
  });
}

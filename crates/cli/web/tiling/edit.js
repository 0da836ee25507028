// Editing a region and its tiles, and how a tile looks.

import { board } from "../board.js";
import { h } from "../dom.js";
import { button, checkbox, row, sizeFields, text } from "../fields.js";
import { cellName, moved, place, toggled } from "../grid.js";
import { extent, normalised, picture, request } from "./rules.js";

/** @import { Screen, View } from "../types.js" */
/** @import { Puzzle, Shape, Tile } from "./rules.js" */
/** @typedef {(changes: Partial<Puzzle>) => void} Change */

const PAD = 5;
/** The gap round a tile in cells, of which its stroke takes some back to round the corners. */
const INSET = 0.14;

/** The cells of the tile that is being drawn. @type {number[]} */
let sketch = [];

/** A tile as one SVG path. @param {Shape} shape @param {string} look Its classes. */
export function piece(shape, look) {
  const filled = new Set(shape.map(String));
  const boxes = shape.flatMap(([row, column]) =>
    [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ]
      .filter(([down, across]) =>
        [
          [row + down, column],
          [row, column + across],
          [row + down, column + across],
        ].every((cell) => filled.has(String(cell))),
      )
      .map(
        ([down, across]) =>
          `M${column + INSET} ${row + INSET}H${column + across + 1 - INSET}V${row + down + 1 - INSET}H${column + INSET}z`,
      ),
  );
  return h("path", { class: `tile ${look}`, d: boxes.join("") });
}

/** @param {number} index */
export const toneOf = (index) => `tone-${(index % 12) + 1}`;

/** @param {Shape} shape @param {number} index */
export function swatch(shape, index) {
  const { rows, columns } = extent(shape);
  const side = Math.max(rows, columns, 3);
  return h(
    "svg",
    {
      class: "swatch",
      viewBox: `${(columns - side) / 2} ${(rows - side) / 2} ${side} ${side}`,
      "aria-hidden": true,
    },
    piece(shape, toneOf(index)),
  );
}

/** @param {Puzzle} puzzle @param {View<any, any>} view @returns {Screen} */
export function editing(puzzle, view) {
  const { rows, columns, missing, tiles } = puzzle;
  /** @type {Change} */
  const change = (changes) => view.edit({ ...puzzle, ...changes });
  /** @param {string} name */
  const addNamed = (name) => {
    const whole = request(puzzle, []);
    if (name.trim()) view.load({ ...whole, tile: [...whole.tile, name] });
  };
  return {
    board: board({
      kind: "tiling",
      label: "Board",
      rows,
      columns,
      isPainted: true,
      cell: (cell) => {
        const absent = missing.includes(cell);
        return {
          name: cellName(cell, columns),
          state: absent ? "missing" : "to cover",
          look: { absent },
          mark: absent ? undefined : view.argument?.mark(cell),
          act: () => change({ missing: toggled(missing, cell) }),
        };
      },
    }),
    tools: h("p", { class: "faint" }, "Click or drag to take cells out, and to put them back."),
    fields: [
      h("h3", {}, "The puzzle"),
      row(sizeFields(puzzle, 30, (to) => change({ ...to, missing: moved(missing, puzzle, to) }))),
      checkbox("Tiles may be turned", puzzle.turn, (turn) => change({ turn })),
      checkbox("Tiles may be flipped", puzzle.flip, (flip) => change({ flip })),
      checkbox("Cells may stay free", puzzle.pack, (pack) => change({ pack })),
      h("h3", {}, "The tiles"),
      h(
        "div",
        { class: "stock" },
        tiles.map((_, index) => tileRow(tiles, index, change)),
      ),
      row(
        sketchPad(view.redraw),
        button("Add this tile", () => change({ tiles: withSketch(tiles) }), {
          isOff: !sketch.length,
        }),
      ),
      h("div", { key: tiles.length }, text("Or add by name: T4, 1x3, pentominoes…", "", addNamed)),
    ],
  };
}

/** @param {Tile[]} tiles @param {number} index @param {Change} change */
function tileRow(tiles, index, change) {
  const tile = tiles[index];
  /** @param {Event & { target: HTMLInputElement }} event */
  const oninput = ({ target }) => {
    const count = target.value === "" ? null : target.valueAsNumber;
    if (target.validity.valid) change({ tiles: tiles.with(index, { ...tile, count }) });
  };
  return row(
    swatch(tile.cells, index),
    h("input", {
      type: "number",
      min: 0,
      max: 999,
      placeholder: "any",
      "aria-label": `How many of ${tile.name}`,
      value: tile.count ?? "",
      oninput,
    }),
    button("×", () => change({ tiles: tiles.toSpliced(index, 1) }), {
      "aria-label": `Remove ${tile.name}`,
    }),
  );
}

/** @param {() => void} redraw */
const sketchPad = (redraw) =>
  board({
    kind: "pad",
    label: "A new tile",
    rows: PAD,
    columns: PAD,
    columnLabels: [],
    rowLabels: [],
    isPainted: true,
    cell: (cell) => ({
      name: cellName(cell, PAD),
      state: sketch.includes(cell) ? "filled" : "empty",
      look: { filled: sketch.includes(cell) },
      act: () => {
        sketch = toggled(sketch, cell);
        redraw();
      },
    }),
  });

/** Moves the sketch to the tiles, unless it is one of them. @param {Tile[]} tiles */
function withSketch(tiles) {
  const cells = normalised(sketch.map((cell) => place(cell, PAD)));
  const name = picture(cells);
  sketch = [];
  return tiles.some((tile) => picture(tile.cells) === name)
    ? tiles
    : [...tiles, { name, cells, count: null }];
}

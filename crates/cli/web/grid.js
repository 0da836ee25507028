// Rectangles of cells, numbered row by row.

/** @typedef {{ rows: number, columns: number }} Size */

const MOST_CELLS = 2500;

/** @param {number} length */
export const range = (length) => Array.from({ length }, (_, index) => index);

/** @param {number[]} numbers */
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** @param {number} number @param {number} modulus */
export const mod = (number, modulus) => ((number % modulus) + modulus) % modulus;

/** @param {number} count @param {string} one @param {string} [many] */
export const plural = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

/** @param {number} column @returns {string} */
export const columnName = (column) =>
  (column < 26 ? "" : columnName(Math.floor(column / 26) - 1)) +
  String.fromCharCode(97 + (column % 26));

/** @param {number} cell @param {number} columns */
export const place = (cell, columns) => [Math.floor(cell / columns), cell % columns];

/** @param {number} cell @param {number} columns */
export const cellName = (cell, columns) =>
  columnName(cell % columns) + (Math.floor(cell / columns) + 1);

/** The cell at a place, or -1 off the rectangle. @param {Size} size @param {number} row @param {number} column */
export const cellAt = ({ rows, columns }, row, column) =>
  row >= 0 && row < rows && column >= 0 && column < columns ? row * columns + column : -1;

/** @param {Size} size @param {(cell: number) => string | number} symbol @param {string} [between] */
export const toText = ({ rows, columns }, symbol, between = "") =>
  range(rows)
    .map((row) =>
      range(columns)
        .map((column) => symbol(row * columns + column))
        .join(between),
    )
    .join("/");

/** Keeps the top left corner. @param {number[]} values @param {Size} from @param {Size} to @param {number} fill */
export const resized = (values, from, to, fill) =>
  range(to.rows * to.columns).map((cell) => {
    const [row, column] = place(cell, to.columns);
    return values[cellAt(from, row, column)] ?? fill;
  });

/** The same places in a rectangle of another size. @param {number[]} cells @param {Size} from @param {Size} to */
export const moved = (cells, from, to) =>
  cells
    .map((cell) => cellAt(to, Math.floor(cell / from.columns), cell % from.columns))
    .filter((cell) => cell >= 0);

/** @param {number[]} cells @param {number} cell */
export const toggled = (cells, cell) =>
  cells.includes(cell)
    ? cells.filter((other) => other !== cell)
    : [...cells, cell].sort((a, b) => a - b);

/** @param {number} cells */
export function requirePlayable(cells) {
  if (cells > MOST_CELLS) {
    throw new Error(
      `The playground draws up to ${MOST_CELLS} cells. Use the command line for this one.`,
    );
  }
}

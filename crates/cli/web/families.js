// The five families.

import { lights } from "./lights/play.js";
import { pegs } from "./pegs/play.js";
import { seki } from "./seki/play.js";
import { tape } from "./tape/play.js";
import { tiling } from "./tiling/play.js";

/**
 * `open` takes the `puzzle` of an answer, and throws if it is too large to play.
 * @type {Record<string, { title: string, formats: string, open: (puzzle: any) => import("./types.js").AnyGame }>}
 */
export const FAMILIES = {
  lights: {
    title: "Lights",
    formats:
      "A grid such as 110/011/000, a level pack, a wiring in TOML, a graph or a Flip game ID",
    open: lights,
  },
  pegs: {
    title: "Pegs",
    formats: "Rows with o for a peg, . for an empty hole and _ for no hole, or a Pegs game ID",
    open: pegs,
  },
  tiling: {
    title: "Tiling",
    formats: "Rows with # for a cell to cover and . for none",
    open: tiling,
  },
  tape: { title: "Tape", formats: "A replacement set such as {-1, 2*0, 1}", open: tape },
  seki: {
    title: "Seki",
    formats: "A matrix such as 033/331/312, or a Go position as SGF or a diagram",
    open: seki,
  },
};

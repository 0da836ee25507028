// Beside the board: the verdict and its proof, the puzzle's settings, and ways to take it away.

import { h } from "./dom.js";
import { exports } from "./export.js";
import { FAMILIES } from "./families.js";
import { button, field, select } from "./fields.js";
import { verdict } from "./verdict.js";

/** @import { Session } from "./session.js" */
/** @import { AnyGame, Screen } from "./types.js" */

let pasted = "";

/** @param {Session} session @param {AnyGame} game @param {Screen} screen */
export function panel(session, game, screen) {
  const { error, isEditing, pack } = session;
  return h(
    "aside",
    {},
    verdict(session, game),
    error !== "" && h("p", { class: "card error", role: "alert" }, error),
    pack.length > 0 && h("section", { class: "card" }, packPicker(session)),
    screen.fields &&
      h(
        "section",
        { class: "card form", key: `${game.request.family} ${isEditing}` },
        screen.fields,
      ),
    isEditing && paste(session, game),
    exports(session, game),
  );
}

/** @param {Session} session */
function packPicker(session) {
  const { pack } = session;
  const names = pack.map(({ name }, index) => name ?? `Board ${index + 1}`);
  const choices = Object.fromEntries(
    pack.map(({ verdict }, index) => [index, `${names[index]}: ${verdict}`]),
  );
  const chosen = String(Math.max(0, names.indexOf(session.name ?? "")));
  return select(`Boards in this pack (${pack.length})`, chosen, choices, (index) =>
    session.edit(pack[Number(index)].puzzle, names[Number(index)]),
  );
}

/** @param {Session} session @param {AnyGame} game */
function paste(session, game) {
  /** @param {Event & { target: HTMLTextAreaElement }} event */
  const oninput = ({ target }) => (pasted = target.value);
  const placeholder = FAMILIES[game.request.family].formats;
  return h(
    "section",
    { class: "card form" },
    field(
      "Paste a puzzle",
      h("textarea", { rows: 3, spellcheck: "false", placeholder, value: pasted, oninput }),
    ),
    button("Read it", () => session.load(game.readings(pasted))),
  );
}

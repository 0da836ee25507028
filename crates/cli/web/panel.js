// Beside the board: the verdict and its proof, the puzzle's settings, and ways to take it away.

import { capitalised } from "./api.js";
import { h } from "./dom.js";
import { exports } from "./export.js";
import { FAMILIES } from "./families.js";
import { button, checkbox, field, select, switcher } from "./fields.js";
import { gauge } from "./proof.js";

/** @import { Session } from "./session.js" */
/** @import { AnyGame, Screen } from "./types.js" */

const SEARCHED = "The solver tried every line of play, and none wins. It found no weights to draw.";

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

/** @param {Session} session @param {AnyGame} game @returns {[string, string]} */
function words({ answer, isSolving }, game) {
  if (!answer) return isSolving ? ["Solving…", ""] : ["No verdict", ""];
  if (answer.verdict === "solved") return game.summary(answer);
  if (answer.verdict === "impossible") return ["Impossible", ""];
  return [
    "Unknown",
    `${capitalised(answer.reason ?? "a limit was reached")}, so nothing is claimed.`,
  ];
}

/** @param {Session} session @param {AnyGame} game */
function verdict(session, game) {
  const { answer, advice } = session;
  const isLost = answer?.verdict !== "impossible" && advice?.verdict === "impossible";
  const [headline, detail] = isLost ? ["Impossible from here", ""] : words(session, game);
  const kind = isLost ? "impossible" : (answer?.verdict ?? "unknown");
  return h(
    "section",
    { class: `card verdict ${kind}`, "aria-label": "Verdict" },
    h("h2", { "aria-live": "polite" }, headline),
    detail !== "" && h("p", {}, detail),
    kind === "impossible" && proof(session),
  );
}

/** @param {Session} session */
function proof(session) {
  const { cases, caseIndex, showsProof } = session;
  const argument = cases[caseIndex];
  const numbers = Object.fromEntries(cases.map((_, index) => [index, `Case ${index + 1}`]));
  return [
    cases.length > 1 &&
      switcher("Case", String(caseIndex), numbers, (index) =>
        session.update({ caseIndex: Number(index) }),
      ),
    h("p", {}, argument?.sentence ?? SEARCHED),
    argument && showsProof && gauge(argument, session.positions.slice(0, session.made + 1)),
    argument &&
      checkbox("Lay the proof over the board", showsProof, (showsProof) =>
        session.update({ showsProof }),
      ),
  ];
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

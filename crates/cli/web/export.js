// Taking a puzzle away: as files, as a link, and as a command.

import { messageOf, picture } from "./api.js";
import { h } from "./dom.js";
import { button, row } from "./fields.js";
import { options } from "./link.js";

/** @import { Session } from "./session.js" */
/** @import { AnyGame, Request } from "./types.js" */

const CONFIRMATION_MS = 1500;

/** What was copied a moment ago. */
let copied = "";

/** @param {string} word */
const quoted = (word) => (/^[\w./:,+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** The same request for a POSIX shell. @param {Request} request */
function command(request) {
  const input = String(request.input ?? "");
  const isPiped = input.includes("\n");
  const words = options(request).map(({ key, item }) => {
    const [flag, value] = [`--${key.replaceAll("_", "-")}`, quoted(String(item))];
    if (key === "input") return isPiped ? "-" : value;
    return item === true ? flag : `${flag}${value.match(/^'?-/) ? "=" : " "}${value}`;
  });
  const pipe = isPiped ? `printf %s ${quoted(input)} | ` : "";
  return `${pipe}gridproof ${request.family} ${request.verb} ${words.join(" ")}`;
}

/** @param {Blob} contents @param {string} name */
function save(contents, name) {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {Session} session @param {AnyGame} game */
export function exports(session, { request }) {
  const { answer, text } = session;
  const line = command(request);
  /** @param {unknown} error */
  const fail = (error) => session.update({ error: messageOf(error) });
  /** @param {string} what */
  const confirm = (what) => {
    copied = what;
    session.redraw();
  };
  /** @param {string} what @param {() => string} words */
  const copy = (what, words) =>
    button(copied === what ? "Copied" : `Copy ${what}`, () => {
      navigator.clipboard.writeText(words()).then(() => confirm(what), fail);
      setTimeout(() => confirm(""), CONFIRMATION_MS);
    });
  const json = () =>
    save(
      new Blob([`${JSON.stringify(answer)}\n`], { type: "application/json" }),
      `${request.family}.json`,
    );
  const svg = () => picture(request).then((image) => save(image, `${request.family}.svg`), fail);
  return h(
    "section",
    { class: "card form export", "aria-label": "Take it away" },
    h("h3", {}, "Take it away"),
    h(
      "code",
      { tabindex: 0 },
      line.split(/(--[a-z-]+)/).map((part, at) => (at % 2 ? h("span", {}, part) : part)),
    ),
    row(
      copy("command", () => line),
      copy("link", () => location.href),
      button("Download JSON", json, { isOff: !answer }),
      button("Download SVG", svg, { isOff: !answer }),
    ),
    text !== "" &&
      h("details", {}, h("summary", {}, "The full answer"), h("pre", { tabindex: 0 }, text)),
  );
}

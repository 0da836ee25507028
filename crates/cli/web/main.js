// Puts the page together, and follows the address and the keyboard.

import { h, patch } from "./dom.js";
import { FAMILIES } from "./families.js";
import { gallery, opening } from "./gallery.js";
import { fromLink } from "./link.js";
import { panel } from "./panel.js";
import { Session } from "./session.js";
import { stage } from "./stage.js";

const session = new Session(redraw);

/** @type {Record<string, () => void>} */
let shortcuts = {};
let isDue = false;

/** Draws once, however many changes one event makes. */
function redraw() {
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    patch(document.getElementById("page") ?? document.body, page());
  });
}

function page() {
  const { game, view, isEditing } = session;
  const family = game?.request.family;
  const screen = isEditing ? game?.editing(view) : game?.playing(view);
  const title = session.name ?? (family ? `Your ${family} puzzle` : "Playground");
  document.title = `${title} · gridproof`;
  shortcuts = isEditing
    ? {}
    : { u: () => session.undo(), h: () => session.giveHint(), ...screen?.keys };
  const tabs = Object.entries(FAMILIES).map(([name, { title }]) =>
    h("a", { href: opening(name), "aria-current": name === family ? "page" : undefined }, title),
  );
  return [
    h(
      "header",
      {},
      h("span", { class: "brand" }, h("img", { src: "icon.svg", alt: "" }), "gridproof"),
      h("nav", { "aria-label": "Families" }, tabs),
      h("span", { class: "motto" }, "A solution, or the reason there is none."),
    ),
    h(
      "main",
      { "aria-busy": session.isSolving },
      game && screen
        ? [stage(session, game, screen, title), panel(session, game, screen)]
        : h("p", { class: "faint" }, session.error || "Solving…"),
    ),
    gallery(session.name),
  ];
}

async function follow() {
  const family = location.hash.slice(1).split("?")[0];
  const fallback = opening(family);
  const { request, name } = fromLink(location.hash.includes("?") ? location.hash : fallback);
  session.isEditing = false;
  scrollTo({ top: 0 });
  await session.load([request], name);
  if (session.game || !session.error) return;
  const error = `That link holds no puzzle. ${session.error}`;
  const example = fromLink(fallback);
  await session.load([example.request], example.name);
  session.update({ error });
}

addEventListener("hashchange", follow);
addEventListener("keydown", (event) => {
  const isTyping =
    event.target instanceof Element && event.target.matches("input, select, textarea");
  if (!isTyping && !event.ctrlKey && !event.metaKey && !event.altKey)
    shortcuts[event.key.toLowerCase()]?.();
});
void follow();

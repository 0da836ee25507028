// A request as the end of an address: `#lights?input=110/011/000&states=3`.

/** @import { Request } from "./types.js" */

const NUMBERS = ["states", "fill", "shift", "row"];
const FLAGS = ["wrap", "diagonal", "triangular", "no_flip", "no_turn", "pack"];

/** The options that are set, with one entry for each item of a list. @param {Request} request */
export function options(request) {
  return Object.entries(request)
    .filter(
      ([key, value]) =>
        key !== "family" && key !== "verb" && value !== undefined && value !== false,
    )
    .flatMap(([key, value]) => [value].flat().map((item) => ({ key, item })));
}

/** @param {Request} request @param {string} [name] */
export function toLink(request, name) {
  const query = new URLSearchParams(options(request).map(({ key, item }) => [key, String(item)]));
  if (name) query.set("name", name);
  return `#${request.family}?${String(query).replace(/%2F|%2C|%3A/g, decodeURIComponent)}`;
}

/** @param {string} link @returns {{ request: Request, name: string | undefined }} */
export function fromLink(link) {
  const [family, ...rest] = link.slice(1).split("?");
  const query = new URLSearchParams(rest.join("?"));
  /** @type {Record<string, Request[string]>} */
  const given = {};
  for (const [key, text] of query) {
    if (NUMBERS.includes(key)) given[key] = /^-?\d+$/.test(text) ? Number(text) : text;
    else if (FLAGS.includes(key)) given[key] = text !== "false";
    else if (key === "tile") given[key] = query.getAll(key);
    else if (key !== "name") given[key] = text;
  }
  const verb = query.has("row") ? "army" : "solve";
  return { request: { ...given, family, verb }, name: query.get("name") ?? undefined };
}

// Starts the real binary and a browser, and gives each test a page of its own.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { after, before, test } from "node:test";

import { chromium } from "playwright-core";

export const BINARY = resolve(process.env.GRIDPROOF ?? "target/debug/gridproof");

let server, address, browser;

before(async () => {
  const folders = process.env.PATH.split(delimiter);
  const executablePath = folders.map((folder) => join(folder, "chromium")).find(existsSync);
  assert.ok(executablePath, "chromium is not on PATH");
  server = spawn(BINARY, ["play", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  await once(server, "spawn");
  const [line] = await once(server.stdout, "data");
  [address] = String(line).match(/http:\S+/);
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});

after(async () => {
  server?.kill();
  await browser?.close();
});

/** What a user does and sees. */
class Player {
  constructor(page) {
    this.page = page;
  }

  async visit(link) {
    await this.page.goto("about:blank");
    await this.page.goto(address + link);
    await this.settled();
  }

  settled() {
    return this.page.locator('main[aria-busy="false"]').waitFor();
  }

  async choose(classic) {
    const name = this.page.getByText(classic, { exact: true });
    await this.page.getByRole("navigation", { name: "Gallery" }).locator(name).click();
    await this.sees("h1", classic);
    await this.settled();
  }

  async press(name) {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.settled();
  }

  cell(name, board = "Board") {
    return this.page.getByRole("group", { name: board }).locator(`[aria-label^="${name},"]`);
  }

  async click(...names) {
    for (const name of names) await this.cell(name).click();
    await this.settled();
  }

  sees(selector, hasText) {
    return this.page.locator(selector, { hasText }).first().waitFor();
  }

  async paste(text) {
    await this.press("Edit");
    await this.page.getByLabel("Paste a puzzle").fill(text);
    await this.press("Read it");
  }

  /** Asks for a hint, and returns the names of the cells in it. */
  async hint() {
    await this.press("Hint");
    await this.sees(".status", "Try ");
    return (await this.page.locator(".status").innerText()).match(/\b[a-z]\d+/g);
  }

  /** The gauge's present value, and what a win needs. */
  gauge() {
    return this.page.locator(".verdict output").allInnerTexts();
  }
}

/** A test that also fails on any console error, but for the refusals that it `expects`. */
export function scenario(name, play, { expects = [], ...device } = {}) {
  test(name, async () => {
    const page = await browser.newPage({ reducedMotion: "reduce", ...device });
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.stack));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    try {
      const player = new Player(page);
      await player.visit("");
      await play(player, page);
      assert.deepEqual(
        errors.map((error) => error.match(/status of (\d+)/)?.[1] ?? error),
        expects,
      );
    } finally {
      await page.close();
    }
  });
}

// Gives each test a browser tab of its own, and the sqlite3 shell to compare with.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { launch } from "./browser.js";

export const site = await launch();
export const SCRATCH = mkdtempSync(join(tmpdir(), "playground-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true }));

const finished = [];
export const allFinished = () => Promise.all(finished);

/** Every test also shows that the page asked for nothing but its own files, and had no error. */
export function pageTest(name, link, body, settings) {
  if (!name.includes(process.env.ONLY ?? "")) return;
  finished.push(
    test(name, async () => {
      const playground = await site.open(link, settings);
      try {
        await body(playground, playground.page);
        for (const request of playground.requests) {
          const file = request.url().replace(site.address, "").replace(/#.*/s, "");
          assert.match(
            `${request.method()} ${file}`,
            /^GET (|page\.js|worker\.js|style\.css|rulemath\.wasm)$/,
          );
        }
        assert.deepEqual(playground.errors, []);
      } finally {
        await playground.page.context().close();
      }
    }),
  );
}

/** What the shell prints for a script, with the native library. */
export function shell(script, { cwd = SCRATCH, file = ":memory:" } = {}) {
  const load = `.load '${resolve(process.env.RULEMATH)}'`;
  const done = spawnSync("sqlite3", ["-init", "/dev/null", "-cmd", load, file], {
    input: script,
    cwd,
    encoding: "utf8",
  });
  return done.stdout + done.stderr;
}

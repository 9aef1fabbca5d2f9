// node in_chromium.js PACKAGE_FOLDER INPUT OUTPUT
//
// Serves the package on loopback to headless Chromium, which replays the transcript in a worker.
// A worker has the smaller stack, and the page's policy forbids eval.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { buffer } from "node:stream/consumers";

const [folder, input, output] = process.argv.slice(2);
const TYPES = { ".js": "text/javascript", ".html": "text/html" };

const files = {
  ...Object.fromEntries(readdirSync(folder).map((it) => [it, readFileSync(join(folder, it))])),
  "input": readFileSync(input),
  "replay.js": readFileSync(new URL("replay.js", import.meta.url)),
  "page.html": '<script src="page.js"></script>',
  "page.js": `new Worker("worker.js", { type: "module" }).onerror =
    (event) => fetch("failure", { method: "POST", body: event.message ?? "no worker" });`,
  "worker.js": `
    import * as rulemath from "./index.js";
    import { replay } from "./replay.js";
    try {
      const transcript = new Uint8Array(await (await fetch("input")).arrayBuffer());
      await fetch("output", { method: "POST", body: await replay(rulemath, transcript) });
    } catch (error) {
      await fetch("failure", { method: "POST", body: error.stack });
    }`,
};

const server = createServer(async (request, response) => {
  const name = request.url.slice(1);
  if (request.method === "POST") server.emit("posted", name, await buffer(request));
  response.writeHead(Object.hasOwn(files, name) ? 200 : 404, {
    "Content-Type": TYPES[extname(name)] ?? "application/octet-stream",
    "Content-Security-Policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
  });
  response.end(Object.hasOwn(files, name) ? files[name] : "");
});
await once(server.listen(0, "127.0.0.1"), "listening");

const profile = mkdtempSync(join(tmpdir(), "rulemath-chromium-"));
const browser = spawn("chromium", [
  ...(process.getuid() === 0 ? ["--no-sandbox"] : []),
  "--headless", "--disable-gpu", "--no-proxy-server", "--remote-debugging-pipe",
  "--disable-background-networking", "--disable-component-update", "--no-first-run",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", `--user-data-dir=${profile}`,
  `http://127.0.0.1:${server.address().port}/page.html`,
], { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"], detached: true });
const ended = once(browser, "exit").then(() => ["failure", "Chromium ended"]);

const [name, body] = await Promise.race([once(server, "posted"), ended]);
// Its other processes would go on writing to the profile.
if (browser.exitCode === null) process.kill(-browser.pid, "SIGKILL");
await ended;
rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
if (name === "output") writeFileSync(output, body);
else console.error(String(body));
process.exit(name === "output" ? 0 : 1);

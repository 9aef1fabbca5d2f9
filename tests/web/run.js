// Runs every test_*.js of this folder in one browser.
import { readdirSync } from "node:fs";
import { allFinished, site } from "./support.js";

for (const name of readdirSync(new URL(".", import.meta.url)).sort()) {
  if (/^test_.*\.js$/.test(name)) await import(`./${name}`);
}
await allFinished();
await site.close();

// node in_node.js PACKAGE_FOLDER INPUT OUTPUT
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

import { replay } from "./replay.js";

const [folder, input, output] = process.argv.slice(2);
const rulemath = await import(pathToFileURL(join(folder, "index.js")));
writeFileSync(output, await replay(rulemath, readFileSync(input)));

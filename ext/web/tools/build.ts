// Bundles the page into the folder that is given. It runs in the project's root.
import { copyFile, readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";
import type { Metafile, Plugin } from "esbuild";

const WEB = "ext/web";

async function filesUnder(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const nested = entries.map(async (entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesUnder(path) : [path];
  });
  return (await Promise.all(nested)).flat().sort();
}

/** The module "repository:sql": all of sql/ but the programs for other hosts. */
const recipes: Plugin = {
  name: "recipes",
  setup(bundler) {
    bundler.onResolve({ filter: /^repository:sql$/ }, ({ path }) => ({
      path,
      namespace: "recipes",
    }));
    bundler.onLoad({ filter: /./, namespace: "recipes" }, async () => {
      const names = (await filesUnder("sql")).filter((name) => !/\.(?:pyc?|c|[cm]?js)$/.test(name));
      const entries = names.map(async (name) => {
        const bytes = JSON.stringify(await readFile(name, "latin1"));
        return `{name: ${JSON.stringify(name)}, bytes: bytesOf(${bytes})}`;
      });
      const contents = `
        const bytesOf = (text) => Uint8Array.from(text, (each) => each.charCodeAt(0));
        export default [${(await Promise.all(entries)).join(",")}];`;
      return { contents };
    });
  },
};

/** The licences of the packages that went into the bundles. */
async function noticesOf({ inputs }: Metafile): Promise<string> {
  const folders = Object.keys(inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notices = [...new Set(folders)].sort().map(async (folder) => {
    const name = (await readdir(folder)).find((each) => /^licen[cs]e/i.test(each));
    if (!name) throw new Error(`${folder} has no licence to ship`);
    const text = await readFile(join(folder, name), "utf8");
    return `== ${folder.replace(/^.*node_modules\//, "")} ==\n\n${text}\n`;
  });
  return (await Promise.all(notices)).join("");
}

const [, , outdir = ""] = process.argv;
const { metafile } = await build({
  entryPoints: {
    page: `${WEB}/page/main.ts`,
    worker: `${WEB}/worker/main.ts`,
    style: `${WEB}/style/index.css`,
  },
  outdir,
  bundle: true,
  format: "esm",
  minify: true,
  metafile: true,
  plugins: [recipes],
});
await writeFile(join(outdir, "NOTICE-PAGE"), await noticesOf(metafile));
await copyFile(`${WEB}/index.html`, join(outdir, "index.html"));

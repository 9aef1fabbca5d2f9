// The worker, which alone holds SQLite. It answers each request with one reply.
import { messageOf } from "../common/protocol";
import type { Jobs, Reply, Request } from "../common/protocol";
import { RECIPE_FILES } from "../common/recipes";
import { opener } from "./database";
import type { Database, Open } from "./database";
import { evaluate } from "./evaluate";
import { Shell } from "./shell";
import { buildWorkspace } from "./workspace";

function jobsOn(open: Open): Jobs {
  let forRules: Database | undefined;
  return {
    evaluate: (language, inputs) => evaluate((forRules ??= open()), language, inputs),
    load: (files) => buildWorkspace(open, files),
    run(script, files, image) {
      const db = open(image);
      const outputs = new Shell(db, [...files, ...RECIPE_FILES]).run(script);
      db.close();
      return outputs;
    },
  };
}

const ready = opener().then(jobsOn);

async function answer({ job, values }: Request): Promise<Reply> {
  try {
    const work = (await ready)[job] as (...given: unknown[]) => unknown;
    return { result: work(...values) };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  void answer(data).then((reply) => postMessage(reply));
});

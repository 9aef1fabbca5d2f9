// Serves a folder on loopback: serve FOLDER [PORT]. Without a port it takes a free one from 8000.
import { context } from "esbuild";

const HOST = "127.0.0.1";

const [, , servedir, wanted] = process.argv;
if (wanted !== undefined && !(/^\d+$/.test(wanted) && Number(wanted) <= 0xffff)) {
  console.error(`PORT must be a number up to 65535, not "${wanted}".`);
  process.exit(2);
}
try {
  const server = await context({ logLevel: "silent" });
  const chosen = wanted === undefined ? {} : { port: Number(wanted) };
  const { port } = await server.serve({ host: HOST, servedir, ...chosen });
  console.log(`The playground is at http://${HOST}:${port}/ (Ctrl+C ends it)`);
} catch (error) {
  console.error(`The playground cannot be served: ${(error as Error).message}`);
  process.exit(1);
}

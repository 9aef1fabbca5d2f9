// The two SQLites that queries run on. A host's `run(query)` gives the first column as `values`
// and the time as `seconds`; the system's also gives the peak of memory taken, as `bytes`.
import Database from "better-sqlite3";
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

// The lesser of wall and processor time counts neither the wait for a busy machine nor the
// threads that collect JavaScript's garbage.
export async function timed(work) {
  const [wall, usage] = [performance.now(), process.cpuUsage()];
  const values = await work();
  const { user, system } = process.cpuUsage(usage);
  return { values, seconds: Math.min((performance.now() - wall) / 1e3, (user + system) / 1e6) };
}

export function currentHost(file, extension) {
  const db = new Database(file);
  db.loadExtension(extension);
  db.exec("PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY");
  return { db, run: (query) => timed(() => db.prepare(query).pluck().all()) };
}

export function systemHost(file, extension, python) {
  const script = fileURLToPath(new URL("system_host.py", import.meta.url));
  const child = spawn(python, [script, file, extension], { stdio: ["pipe", "pipe", "inherit"] });
  const replies = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    async run(query) {
      child.stdin.write(JSON.stringify(query) + "\n");
      const reply = await replies.next();
      if (reply.done) throw new Error(`the system's SQLite failed on ${query}`);
      return JSON.parse(reply.value);
    },
    close: () => child.stdin.end(),
  };
}

// Runs each query on a new connection, so that the peak includes what an earlier one would keep.
export function coldHost(bench) {
  return {
    async run(query) {
      const host = bench.openSystem();
      try {
        return await host.run(query);
      } finally {
        host.close();
      }
    },
  };
}

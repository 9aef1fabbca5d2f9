// A worker that does one job at a time. SQLite cannot be interrupted from the page's thread, so a
// job is stopped by ending the worker, and the next job starts another.
import type { Jobs, Reply, Request } from "../common/protocol";

export class Stopped extends Error {}

export class Runner {
  private worker?: Worker;
  private reject?: (reason: Error) => void;

  get isBusy(): boolean {
    return this.reject !== undefined;
  }

  /** Stops the job before it, if that still runs. */
  ask<Job extends keyof Jobs>(job: Job, ...values: Parameters<Jobs[Job]>) {
    this.stop();
    const worker = (this.worker ??= new Worker("worker.js", { type: "module" }));
    return new Promise<ReturnType<Jobs[Job]>>((resolve, reject) => {
      this.reject = reject;
      worker.onerror = () => this.end(new Error("The engine could not be loaded."));
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        // After a failure the engine's memory is not to be trusted.
        if ("failure" in data) return this.end(new Error(data.failure));
        this.reject = undefined;
        resolve(data.result as ReturnType<Jobs[Job]>);
      };
      worker.postMessage({ job, values } satisfies Request);
    });
  }

  stop(): void {
    if (this.isBusy) this.end(new Stopped("Stopped."));
  }

  private end(reason: Error): void {
    this.worker?.terminate();
    this.reject?.(reason);
    this.worker = this.reject = undefined;
  }
}

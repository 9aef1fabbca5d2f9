// The line that confirms an action or says why it was refused.
import { MEGABYTE } from "../common/limits";
import { part } from "./dom";

const SHOWN_MILLISECONDS = 3000;
let timer: number | undefined;

function show(text: string, kind: "done" | "refused"): void {
  clearTimeout(timer);
  part("notice").className = kind;
  part("notice-text").textContent = text;
}

export function dismiss(): void {
  show("", "done");
}

export function confirm(text: string): void {
  show(text, "done");
  timer = window.setTimeout(dismiss, SHOWN_MILLISECONDS);
}

/** A refusal stays until it is dismissed or something else is said. */
export function refuse(text: string): void {
  show(text, "refused");
}

export function sizeOf(bytes: number): string {
  if (bytes < MEGABYTE) return `${Math.ceil(bytes / 1000)} kB`;
  return `${Math.ceil((10 * bytes) / MEGABYTE) / 10} MB`;
}

// Where a tab's values are kept: in a link's fragment, which a browser sends to no server, and in
// the storage of the browser's tab, so that a reload loses nothing. The address holds them only
// when it came as a link, so typing leaves no trace in the browser's history.
import type { Values } from "./tab";

export interface Saved {
  tab: string;
  values: Values;
}

function encode({ tab, values }: Saved): string {
  const filled = Object.entries(values).filter((entry): entry is [string, string] => !!entry[1]);
  return new URLSearchParams([["tab", tab], ...filled]).toString();
}

function decode(text: string | null): Saved | undefined {
  const { tab, ...values } = Object.fromEntries(new URLSearchParams(text ?? ""));
  return tab === undefined ? undefined : { tab, values };
}

const address = () => location.href.replace(/#.*/s, "");

export const linkTo = (saved: Saved): string => `${address()}#${encode(saved)}`;

export const readLink = (): Saved | undefined => decode(location.hash.slice(1));

export function forgetLink(): void {
  if (location.hash) history.replaceState(null, "", address());
}

const LAST = "rulemath";
const kept = new Map<string, string>();

/** Storage may be full or forbidden. The values then last until the page is left. */
export function remember(saved: Saved): void {
  for (const key of [LAST, `${LAST}.${saved.tab}`]) {
    const text = key === LAST ? encode({ tab: saved.tab, values: {} }) : encode(saved);
    kept.set(key, text);
    try {
      sessionStorage.setItem(key, text);
    } catch {
      continue;
    }
  }
}

function read(key: string): Saved | undefined {
  try {
    return decode(kept.get(key) ?? sessionStorage.getItem(key));
  } catch {
    return undefined;
  }
}

export const recall = (tab: string): Values | undefined => read(`${LAST}.${tab}`)?.values;

export const lastTab = (): string | undefined => read(LAST)?.tab;

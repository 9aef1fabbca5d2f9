// The sizes that keep the page quick. docs/playground.md states them.

export const MEGABYTE = 1_000_000;
/** For the SQL tab's files, each alone and all together. */
export const MOST_FILE_BYTES = 50 * MEGABYTE;
export const MOST_EDITOR_BYTES = 2 * MEGABYTE;
export const MOST_LINK_CHARACTERS = 100_000;
export const MOST_RESULT_CHARACTERS = 50_000;
export const MOST_CELL_CHARACTERS = 2000;
export const MOST_ROWS = 500;
/** Of all the tables of one run. */
export const MOST_CELLS = 20_000;
export const MOST_OUTPUTS = 200;

export function shortened(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most).replace(/[\ud800-\udbff]$/, "")}…`;
}

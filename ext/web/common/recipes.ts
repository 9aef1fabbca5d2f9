// The recipes of sql/ and the files that they read.
import files from "repository:sql";

export const RECIPE_FILES = files;

export function recipeText(name: string): string {
  const file = files.find((each) => each.name === name);
  if (!file) throw new Error(`${name} was not built into the page`);
  return new TextDecoder().decode(file.bytes);
}

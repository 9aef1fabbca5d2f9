// JSONata against itself. An expression has only the parts of a document built that it can read,
// unless it names $eval, and the two ways must give the same answer.
import { call, generate as generateCase } from "./jsonata.js";

export { call };

let statement;

export function generate(random) {
  const [expression, ...rest] = generateCase(random);
  return [`(false; (${expression}))`, ...rest];
}

export function reference([expression, ...rest], db) {
  statement ??= db.prepare(`SELECT ${call}`).pluck();
  const answer = statement.get(expression.replace("false", "$eval"), ...rest);
  return answer === null ? undefined : JSON.parse(answer);
}

// Naming $eval also keeps parentheses in the tree, and an error may point at them.
const unplaced = (message) => message.replace(/, at position \d+/g, "");

export const errorsAgree = (ours, theirs) => unplaced(ours) === unplaced(theirs.message);

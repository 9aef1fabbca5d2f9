// Runs a rule as the user types: its result in both number modes, and its problems with places.
import { argumentsOf, isBlank, LANGUAGES, NO_INPUTS, textOrNull } from "../common/calls";
import type { Field, Inputs, Language, LanguageName } from "../common/calls";
import { MOST_RESULT_CHARACTERS, shortened } from "../common/limits";
import { messageOf } from "../common/protocol";
import type { Evaluation, Outcome, Problem } from "../common/protocol";
import { callFunction, isSqlError, textOf } from "./database";
import type { Database } from "./database";
import { explain } from "./explain";
import { indented } from "./outline";
import { sourceOfError, sourceOfPlace } from "./places";
import type { Place } from "./places";

const MOST_FINDINGS = 100;

function outcomeOf(db: Database, name: string, values: (string | null)[]): Outcome {
  try {
    const value = callFunction(db, name, values);
    return value === null ? { kind: "nothing", text: "" } : { kind: "value", text: textOf(value) };
  } catch (error) {
    if (!isSqlError(error)) throw error;
    return { kind: "error", text: messageOf(error).replace(`${name}: `, "") };
  }
}

const isSame = (a: Outcome, b: Outcome): boolean =>
  a.kind === b.kind && (a.kind === "error" || a.text === b.text);

/** The engine reads the options here too, so that any spelling which it takes will do. */
function askOptions(db: Database, expression: string, options: string): Outcome {
  const values = [expression, textOrNull(options) ?? "{}", null, '{"numbers": "decimal"}'];
  return outcomeOf(db, "jsonata_json", values);
}

function compareModes(db: Database, language: Language, inputs: Inputs, outcome: Outcome) {
  const isDecimal = askOptions(db, "numbers", inputs.options).text === '"decimal"';
  const [numbers, other] = isDecimal
    ? (["decimal", "double"] as const)
    : (["double", "decimal"] as const);
  const options = askOptions(db, `$merge([$, {"numbers": "${other}"}])`, inputs.options).text;
  const purely = (given: Inputs) =>
    outcomeOf(db, language.evaluatePurely, argumentsOf(language, given));
  const otherOutcome = purely({ ...inputs, options });
  // Chance and the clock make two results differ too, and the number mode is not to blame for it.
  const differs = !isSame(outcome, otherOutcome) && isSame(outcome, purely(inputs));
  return { numbers, otherOutcome: differs ? presented(language, otherOutcome) : undefined };
}

const givesJson = (language: Language): boolean => language.evaluate.endsWith("_json");

function presented(language: Language, { kind, text }: Outcome): Outcome {
  const isJson = kind === "value" && givesJson(language);
  const laidOut = isJson && text.length <= MOST_RESULT_CHARACTERS ? indented(text) : text;
  return { kind, text: shortened(laidOut, MOST_RESULT_CHARACTERS) };
}

/** An argument that fails in the same way beside a trivial rule is the one at fault. */
function fieldAtFault(db: Database, language: Language, inputs: Inputs, message: string): Field {
  const failsAlone = (field: Field) => {
    const alone = argumentsOf(language, { ...NO_INPUTS, rule: "1", [field]: inputs[field] });
    return outcomeOf(db, language.evaluate, alone).text === message;
  };
  return language.fields.slice(1).find(failsAlone) ?? "rule";
}

function errorProblem(db: Database, language: Language, inputs: Inputs, message: string): Problem {
  const field = fieldAtFault(db, language, inputs, message);
  return { severity: "error", message, ...sourceOfError(inputs, field, message) };
}

interface Finding extends Place {
  code: string;
  message: string;
}

function lintProblems(db: Database, language: Language, inputs: Inputs): Problem[] {
  if (!language.lint) return [];
  const found = outcomeOf(db, language.lint, [inputs.rule, textOrNull(inputs.options)]);
  if (found.kind !== "value") return [];
  const findings = (JSON.parse(found.text) as Finding[]).slice(0, MOST_FINDINGS);
  return findings.map((finding) => ({
    severity: "warning",
    message: `${finding.code}: ${finding.message}`,
    ...sourceOfPlace(inputs, "rule", finding),
  }));
}

const significantDigits = (text: string): string =>
  text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");

/** A function that gives an SQL value, and not JSON, rounds a decimal to a REAL. */
function lostDigits(db: Database, language: Language, inputs: Inputs, shown: Outcome): Problem[] {
  if (givesJson(language) || shown.kind !== "value") return [];
  const options = askOptions(db, '$merge([$, {"result": "text"}])', inputs.options).text;
  const exact = outcomeOf(db, language.evaluate, argumentsOf(language, { ...inputs, options }));
  if (exact.kind !== "value" || significantDigits(exact.text) === significantDigits(shown.text)) {
    return [];
  }
  const message = `A REAL cannot hold ${exact.text}. Add "result": "text" to keep every digit.`;
  return [{ severity: "warning", message, field: "options", from: 0, to: inputs.options.length }];
}

export function evaluate(db: Database, name: LanguageName, inputs: Inputs): Evaluation {
  if (isBlank(inputs.rule)) return { numbers: "double", problems: [], steps: [] };
  const language = LANGUAGES[name];
  const outcome = outcomeOf(db, language.evaluate, argumentsOf(language, inputs));
  const errors = outcome.kind === "error" ? [errorProblem(db, language, inputs, outcome.text)] : [];
  const isNews = (finding: Problem) =>
    !errors.some((error) => error.field === finding.field && error.from === finding.from);
  // A rule that used up its budget would only do so again, for each further question.
  const isSpent = outcome.kind === "error" && /^(Limit Exceeded|U1001):/.test(outcome.text);
  return {
    outcome: presented(language, outcome),
    ...(isSpent ? { numbers: "double" } : compareModes(db, language, inputs, outcome)),
    problems: [
      ...errors,
      ...lintProblems(db, language, inputs).filter(isNews),
      ...lostDigits(db, language, inputs, outcome),
    ],
    steps: name === "jsonlogic" && !isSpent ? explain(db, inputs) : [],
  };
}

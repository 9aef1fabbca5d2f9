// format_excel against two libraries that follow spreadsheets. Only a case on which they agree with
// each other has an answer to compare with.
import { format as numfmt } from "numfmt";
import SSF from "ssf";

const WHOLES = ["0", "#", "#,##0", "#,###", "000", "0,000", "??0", "?,??0", "##0", "00000", ""];
const DECIMALS = ["", "", ".0", ".00", ".00", ".000", ".##", ".0#", ".0?", ".??", ".", ".00000000"];
const TEXTS = ["$", '"Fr. "', '" kg"', "\\x", " ", "_)", "_(", "* ", "[$€-407]", "[$USD] ", "€",
  "+", '"%"', "-", '";"', '"0"', "[$-409]", "(", ")"];
const COLOURS = ["[Red]", "[BLUE]", "[Color 10]"];
const AMONG_LITERALS = ["(000) 000-0000", "000-00-0000", "00000-0000", "###-####", "0\\ 0\\ 0",
  '00"x"00', "(###) ###-####", "000\\.000"];
const FRACTIONS = ["# ?/?", "# ??/??", "# ???/???", "?/?", "??/??", "0 ?/?", "# ?/2", "# ?/8",
  "# ??/16", "# ??/100", "?/4", "#,##0 ?/?", "# #/#", "0 0/0", "# ?/10"];

export const call = "json_quote(format_excel(CAST(? AS REAL), ?))";

function body(random) {
  const fixed = () => random.pick(WHOLES) + random.pick(DECIMALS);
  const mantissa = () => random.pick(["0", "##0", "00", "#"]) + random.pick(DECIMALS);
  return random.pick([
    fixed, fixed, fixed,
    () => fixed() + "%",
    () => random.pick(["0", "#,##0", "0.0", "#,##0.00"]) + random.pick([",", ",,"]),
    () => mantissa() + random.pick(["E+00", "E+0", "E-0", "E+000"]),
    () => random.pick(FRACTIONS),
    () => random.pick(AMONG_LITERALS),
    () => random.pick(["General", "general", '"nil"', '"-"??']),
  ])();
}

function section(random) {
  const text = () => random.list(0, random.pick([0, 1, 2]), () => random.pick(TEXTS)).join("");
  return (random.chance(0.1) ? random.pick(COLOURS) : "") + text() + body(random) + text();
}

function condition(random) {
  return `[${random.pick(["<", "<=", "=", ">", ">=", "<>"])}${random.pick([0, 1, 100, -5, 0.5])}]`;
}

function number(random) {
  if (random.chance(0.1)) return random.pick([0, 1, -1, 100, -5, 0.5, 999.5, 999999.5, 0.9999]);
  const digits = random.between(1, 10 ** random.between(1, 10));
  const exponent = random.chance(0.9) ? random.between(-6, 0) : random.between(-14, 4);
  return Number(`${random.pick(["", "", "-"])}${digits}e${exponent}`);
}

export function generate(random) {
  const sections = random.list(1, random.pick([1, 2, 3]), () => section(random));
  if (sections.length > 1 && random.chance(0.3)) {
    sections[0] = condition(random) + sections[0];
    if (sections.length > 2 && random.chance(0.5)) sections[1] = condition(random) + sections[1];
  }
  if (sections.length === 3 && random.chance(0.2)) sections.push("_(@_)");
  return [number(random), sections.join(";")];
}

export function reference([value, code]) {
  return numfmt(code, value);
}

function bySsf(value, code) {
  try {
    return SSF.format(code, value);
  } catch {
    return undefined;
  }
}

// Whether the value lies halfway between two fractions, and ours is the next after theirs.
function isTiedFraction(value, ours, theirs) {
  const [, numerator, denominator] = ours.match(/(\d+)\/(\d+)/) ?? [];
  return (Math.abs(value) * denominator).toFixed(5).endsWith(".50000")
    && theirs === ours.replace(`${numerator}/`, `${numerator - 1}/`);
}

// docs/contributing/numbers.md gives the reasons.
export function explain([value, code], ours, theirs) {
  if ("error" in theirs || bySsf(value, code) !== theirs.value) return "the references disagree";
  if (isTiedFraction(value, ours.value ?? "", theirs.value)) return "a tie between fractions";
  if (code.match(/\[[<=>]/g)?.length !== 1) return undefined;
  if (code.replace(/"[^"]*"/g, "").split(";").length > 2) return "three sections, one condition";
  const lacksMinus = code.startsWith("[>=0]") && theirs.value === `-${ours.value}`;
  return lacksMinus ? "no minus after [>=0]" : undefined;
}

// A defined operator against the same rule written in line.
import { checkAgreement, inSql, race } from "../contest.js";
import { quote, workloadNamed } from "../data.js";
import { printTable, whole } from "../report.js";

// The workload's rule as the definition of one operator, and the call that passes it the fields.
function asDefinition(rule, fields) {
  const body = JSON.parse(JSON.stringify(rule), (key, value) =>
    (key === "var" && fields.includes(value) ? fields.indexOf(value) : value));
  return {
    call: { defined: fields.map((field) => ({ var: field })) },
    options: { define: { defined: body } },
  };
}

const FIELDS = {
  price: ["subtotal", "discount", "taxRate"],
  eligibility: ["customer.age", "customer.address.country", "status", "customer.tier", "subtotal"],
  basket: ["items"],
};

const json = (value) => quote(JSON.stringify(value));

export async function definitions({ current, rows, rounds, targets }) {
  const lines = [];
  for (const [name, fields] of Object.entries(FIELDS)) {
    const rule = workloadNamed(name).jsonlogic;
    const { call, options } = asDefinition(rule, fields);
    const contestants = [
      inSql(current, "inline", `jl_eval(${json(rule)}, doc)`, "orders", rows),
      inSql(current, "defined", `jl_eval(${json(call)}, doc, ${json(options)})`, "orders", rows),
    ];
    await checkAgreement(name, contestants);
    const { inline, defined } = await race(contestants, rounds);
    lines.push([name, whole(inline.time), whole(defined.time)]);
    targets.atMost(`Time of a defined operator to the rule in line: ${name}`,
      defined.time / inline.time, 1.3);
  }
  printTable("Defined operators: nanoseconds a row", ["Workload", "In line", "Defined"], lines);
}

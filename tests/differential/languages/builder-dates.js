// JSONLogic's dates against json-logic-js with moment, on which react-awesome-query-builder's
// operators rest. The reference works in UTC.
import logic from "json-logic-js";
import moment from "moment";

const FIXED = ["millisecond", "second", "minute", "hour", "day", "week"];
const UNITS = [...FIXED, "month", "quarter", "year"];
const SPELLINGS = [
  "YYYY-MM-DD", "YYYY-MM-DD HH:mm:ss", "YYYY-MM-DD[T]HH:mm", "YYYY-MM-DD[T]HH:mm:ss.SSS[Z]",
];
const ZONED = ["YYYY-MM-DD[T]HH:mm:ssZ", "YYYY-MM-DD HH:mm:ss.SSSZZ"];

export const call = "jl_json(?, ?, ?)";

function unit(random, names) {
  return random.pick(names) + random.pick(["", "s"]);
}

// Near the ends of months and of days, where mistakes would be.
function dateNear(random, base) {
  const date = base.clone().add(random.pick([0, 0, 1, -1, 31, 366]), "days")
    .add(random.pick([0, 0, 1, -1, random.between(-1e8, 1e8)]), "milliseconds");
  if (random.chance(0.7)) return date.format(random.pick(SPELLINGS));
  return date.utcOffset(random.pick([-570, -300, 60, 345, 840])).format(random.pick(ZONED));
}

function count(random) {
  return random.chance(0.8) ? random.between(-40, 40) : random.between(-400, 400) / 8;
}

function computedDate(random, depth) {
  if (depth === 0 || random.chance(0.2)) {
    return { [random.pick(["now", "today", "start_of_today"])]: [] };
  }
  const date = random.chance(0.6) ? { var: "a" } : computedDate(random, depth - 1);
  if (random.chance(0.4)) return { datetime_truncate: [date, unit(random, [...UNITS, "isoWeek"])] };
  const name = random.pick(["date_add", "datetime_add"]);
  return { [name]: [date, count(random), unit(random, UNITS)] };
}

function rule(random) {
  const date = computedDate(random, 3);
  const pair = (other) => (random.chance(0.5) ? [date, other] : [other, date]);
  return random.pick([
    () => date,
    () => ({
      [random.pick(["date==", "date!=", "datetime==", "datetime!="])]:
        pair({ var: random.pick(["a", "b", "absent"]) }),
    }),
    () => ({ [random.pick(["<", "<=", ">", ">="])]: pair({ datetime: { var: "b" } }) }),
    () => ({ date_diff: [...pair({ var: "b" }), unit(random, FIXED)] }),
    // moment has a month whole when a shorter one ends, where an age waits for the next day.
    () => ({ date_diff: [{ var: "early" }, { var: "other" }, unit(random, UNITS)] }),
  ])();
}

export function generate(random) {
  const base = moment.utc([random.between(1890, 2110), random.between(0, 11)])
    .add(random.pick([0, -1, -2, 14]), "days");
  const [a, b, now] = random.list(3, 3, () => dateNear(random, base));
  const [early, other] = random.list(2, 2, () => base.clone().date(random.between(26, 28))
    .add(random.between(-30, 30), "months").add(random.pick([0, 0, 1]), "ms").toISOString());
  const dialect = random.pick(["standard", "classic"]);
  return [rule(random), { a, b, early, other }, { now, dialect }]
    .map((each) => JSON.stringify(each));
}

let now;

const same = (by) => (a, b) => a !== null && b !== null && moment.utc(a).isSame(moment.utc(b), by);
const add = (date, amount, name) => moment.utc(date).add(amount, name).toDate();
const truncate = (date, name) => moment.utc(date).startOf(name).toDate();
const OPERATORS = {
  datetime: (date) => moment.utc(date).toDate(),
  now: () => moment.utc(now).toDate(),
  today: () => truncate(now, "day"),
  start_of_today: () => truncate(now, "day"),
  date_add: add,
  datetime_add: add,
  datetime_truncate: truncate,
  date_diff: (end, start, name) => moment.utc(end).diff(moment.utc(start), name),
  "date==": same("day"),
  "date!=": (a, b) => !same("day")(a, b),
  "datetime==": same("millisecond"),
  "datetime!=": (a, b) => !same("millisecond")(a, b),
};

// The other comparisons share the library, and must find it without these operators.
export function reference(args) {
  const [given, data, options] = args.map((each) => JSON.parse(each));
  now = options.now;
  for (const [name, operator] of Object.entries(OPERATORS)) logic.add_operation(name, operator);
  const result = logic.apply(given, data);
  for (const name of Object.keys(OPERATORS)) logic.rm_operation(name);
  return result instanceof Date ? result.toISOString().replace(".000", "") : result;
}

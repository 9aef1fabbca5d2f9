// Dates against the JSONata reference, in both directions. The pictures leave out the markers on
// which the reference departs from XPath; docs/dates.md lists those.
import jsonata from "jsonata";

const NUMBERS = ["", "1", "01", "#1", "1o", "w", "Wwo", "I", "i", "A"];
const NAMES = ["Nn", "Nn,3-3", "Nn,*-3"];
const TIMES = [["[H]", "[H01]", "[h] [P]", "[h01][PN]"], ["[m]", "[m1]"], ["[s]"], ["[f001]"]];
const EXTRAS = ["[d]", "[F]", "[F1]", "[W01]", "[w]", "[X0001]", "[xN]", "[Z0]", "[Z01:01t]"];

export const call = "jsonata_json(?)";

function readablePicture(random) {
  const markers = [
    `[Y${random.pick(["", "0001", "01", ",2", ",*-4", "w", "I"])}]`,
    `[M${random.pick([...NUMBERS, ...NAMES])}]`,
    `[D${random.pick(NUMBERS)}]`,
    ...TIMES.map((choices) => random.pick(choices)),
  ].slice(0, random.between(1, 7));
  return markers.join(random.pick(["/", ":", ".", " _ "]));
}

export function generate(random) {
  const moment = random.between(-2e12, 6e12);
  const zone = random.pick(["0000", "+0530", "+1300", "-0800"]);
  if (random.chance(0.1)) return [`$toMillis($fromMillis(${moment}, (), "${zone}"))`];
  const picture = readablePicture(random) + random.pick(["", " [Z]", " [z]", " [FNn]"]);
  if (random.chance(0.5)) {
    return [`$toMillis($fromMillis(${moment}, "${picture}", "${zone}"), "${picture}")`];
  }
  return [`$fromMillis(${moment}, "${picture} ${random.pick(EXTRAS)}", "${zone}")`];
}

export function reference([expression]) {
  return jsonata(expression).evaluate();
}

// A contestant computes one value for each row: `answers()` gives them all, to be checked, and
// `run()` computes them once more, to be timed. `calls` is how many there are.

export function inSql(host, name, expression, from, calls) {
  return {
    name,
    calls,
    answers: async () => (await host.run(`SELECT ${expression} FROM ${from}`)).values,
    run: () => host.run(`SELECT count(${expression}) FROM ${from}`),
  };
}

// Several contestants, one after another, as one.
export function inTurn(name, parts) {
  async function each(work) {
    const results = [];
    for (const part of parts) results.push(await work(part));
    return results;
  }
  return {
    name,
    calls: parts.reduce((sum, { calls }) => sum + calls, 0),
    answers: async () => (await each((part) => part.answers())).flat(),
    run: async () => ({
      seconds: (await each((part) => part.run())).reduce((sum, { seconds }) => sum + seconds, 0),
    }),
  };
}

// SQLite and JavaScript round the binary value, or send a tie away from zero, where rulemath goes
// to even. So for SQL that rounds to cents this tells which rows lie on half a cent.
export async function halfCents(host, sql, from) {
  const finer = sql.replace(", 2)", ", 8)");
  if (finer === sql) return [];
  const { values } = await host.run(`SELECT ${finer} FROM ${from}`);
  return values.map((value) => Math.abs(((value * 100) % 1) - 0.5) < 1e-5);
}

const cents = (value) => Math.round(Number(String(value).replaceAll(",", "")) * 100);

// Throws unless each contestant gives the first one's answers, or a cent apart on half a cent.
export async function checkAgreement(label, [first, ...others], isHalfCent = []) {
  const expected = await first.answers();
  for (const other of others) {
    const answers = await other.answers();
    if (answers.length !== other.calls) {
      throw new Error(`${label}: ${other.name} gave ${answers.length} of ${other.calls} answers`);
    }
    answers.forEach((answer, row) => {
      if (answer === expected[row]) return;
      if (isHalfCent[row] && Math.abs(cents(answer) - cents(expected[row])) === 1) return;
      throw new Error(`${label}, row ${row + 1}: ${first.name} gives ${expected[row]}, `
        + `but ${other.name} gives ${answer}`);
    });
  }
}

// Runs the contestants in turn, each round starting one further on. Gives by name the best time
// for a call in nanoseconds, and the highest peak of memory.
export async function race(contestants, rounds) {
  const results = Object.fromEntries(
    contestants.map(({ name }) => [name, { time: Infinity, bytes: 0 }]));
  for (let round = 0; round < rounds; round++) {
    for (let i = 0; i < contestants.length; i++) {
      const { name, calls, run } = contestants[(round + i) % contestants.length];
      const { seconds, bytes = 0 } = await run();
      results[name].time = Math.min(results[name].time, (seconds * 1e9) / calls);
      results[name].bytes = Math.max(results[name].bytes, bytes);
    }
  }
  return results;
}

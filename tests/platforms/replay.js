// Replays a transcript (see transcript.py) through the WebAssembly package's public interface.
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const NOTHING = new Uint8Array();

const bytesOf = (array) => new Uint8Array(array.buffer);
const viewOf = (bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

const DECODERS = {
  N: () => null,
  I: (bytes) => viewOf(bytes).getBigInt64(0, true),
  R: (bytes) => viewOf(bytes).getFloat64(0, true),
  T: (bytes) => decoder.decode(bytes),
  B: (bytes) => bytes,
};

function* items(bytes) {
  for (let at = 0; at < bytes.length; ) {
    const end = at + 5 + viewOf(bytes).getUint32(at + 1, true);
    yield [String.fromCharCode(bytes[at]), bytes.subarray(at + 5, end)];
    at = end;
  }
}

class Answer {
  bytes = new Uint8Array(1 << 20);
  length = 0;

  put(letter, content = NOTHING) {
    const end = this.length + 5 + content.length;
    if (end > this.bytes.length) {
      const larger = new Uint8Array(2 * end);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes[this.length] = letter.charCodeAt(0);
    viewOf(this.bytes).setUint32(this.length + 1, content.length, true);
    this.bytes.set(content, this.length + 5);
    this.length = end;
  }

  putValue(value) {
    if (value === null) this.put("N");
    else if (typeof value === "bigint") this.put("I", bytesOf(BigInt64Array.of(value)));
    else if (typeof value === "number") this.put("R", bytesOf(Float64Array.of(value)));
    else if (typeof value === "string") this.put("T", encoder.encode(value));
    else this.put("B", value);
  }
}

export async function replay({ load, SqliteError }, transcript) {
  const sqlite = await load();
  const answer = new Answer();
  let db;
  const actions = {
    O(file) {
      db?.close();
      db = sqlite.open(file.length ? file : undefined, { bigints: true });
    },
    S(script, parameters) {
      for (const statement of db.statements(decoder.decode(script))) {
        for (const row of statement.rows(parameters)) row.forEach((it) => answer.putValue(it));
      }
    },
    W: () => answer.putValue(db.export()),
  };
  const parameters = [];
  for (const [letter, content] of items(transcript)) {
    if (letter in DECODERS) {
      parameters.push(DECODERS[letter](content));
      continue;
    }
    try {
      actions[letter](content, parameters.splice(0));
      answer.put("D");
    } catch (error) {
      if (!(error instanceof SqliteError)) throw error;
      answer.put("E", encoder.encode(error.message));
    }
  }
  return answer.bytes.subarray(0, answer.length);
}

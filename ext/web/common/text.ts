// Reads a file's bytes as text, in the encodings in which spreadsheets and editors save.

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

/** What is neither UTF-8 nor UTF-16 is taken as Windows-1252, which includes Latin-1. */
export function decode(bytes: Uint8Array): { text: string; encoding: string } {
  const read = (encoding: string, fatal: boolean) => ({
    text: new TextDecoder(encoding, { fatal }).decode(bytes),
    encoding,
  });
  try {
    return read(encodingOf(bytes), true);
  } catch {
    return read("windows-1252", false);
  }
}

export const decodeText = (bytes: Uint8Array): string => decode(bytes).text;

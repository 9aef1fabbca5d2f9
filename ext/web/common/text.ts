// Reads a file's bytes as text, in the encodings in which spreadsheets and editors save.

function announcedEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

/** What is neither UTF-8 nor UTF-16 is taken as Windows-1252, which includes Latin-1. */
export function encodingOf(bytes: Uint8Array): string {
  const decoder = new TextDecoder(announcedEncoding(bytes), { fatal: true });
  try {
    decoder.decode(bytes);
    return decoder.encoding;
  } catch {
    return "windows-1252";
  }
}

export const decodeText = (bytes: Uint8Array): string =>
  new TextDecoder(encodingOf(bytes)).decode(bytes);

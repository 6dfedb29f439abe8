import { isUtf8 } from 'node:buffer';

/** As editors and spreadsheets save text. A byte-order mark outranks `given`, which outranks the other bytes. */
export function encodingOf(bytes: Uint8Array, given?: string): string {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (given !== undefined) return given;
  if (first && second === 0) return 'utf-16le';
  if (first === 0 && second) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

export function decodeText(bytes: Uint8Array, encoding = encodingOf(bytes)): string {
  const decoder = new TextDecoder(encoding);
  // Streaming avoids a shortcut in some Node releases that reads this code page as Latin-1.
  return decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' });
}

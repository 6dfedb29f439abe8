import { isUtf8 } from 'node:buffer';

/** In bytes read as Latin-1: a character of UTF-8, or else a byte that is part of none. */
const NON_ASCII = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;
const SAMPLE_BYTES = 1_000_000;

function asLatin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

/** A UTF-8 file still counts as UTF-8 if a few characters were pasted in from an older encoding. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  let [characters, strays] = [0, 0];
  for (const [, character] of asLatin1(bytes.subarray(0, SAMPLE_BYTES)).matchAll(NON_ASCII)) {
    if (character) characters++;
    else strays++;
  }
  return characters > 0 && characters >= strays;
}

/** Detects a text's encoding: from its byte-order mark if it has one, else from `given`, else from its bytes. */
export function encodingOf(bytes: Uint8Array, given?: string): string {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (given !== undefined) return given;
  if (first && second === 0) return 'utf-16le';
  if (first === 0 && second) return 'utf-16be';
  return isUtf8(bytes) || isMostlyUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** Text with each CRLF made LF. Bytes that hold a zero are no such text, and stay as they are. */
export function withLineFeeds(bytes: Uint8Array): Uint8Array {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (buffer.includes(0) || !buffer.includes('\r\n')) return bytes;
  return Buffer.from(asLatin1(bytes).replaceAll('\r\n', '\n'), 'latin1');
}

/** Stray bytes in UTF-8 are taken as Windows-1252. */
export function decodeText(bytes: Uint8Array, encoding = encodingOf(bytes)): string {
  const decoder = new TextDecoder(encoding);
  if (decoder.encoding === 'utf-8' && !isUtf8(bytes)) {
    const western = decodeText(Uint8Array.from(Array(256).keys()), 'windows-1252');
    const mended = asLatin1(bytes).replace(NON_ASCII, (match: string, character?: string) =>
      character ? character : asLatin1(Buffer.from(western[match.charCodeAt(0)]!)),
    );
    return decoder.decode(Buffer.from(mended, 'latin1'));
  }
  // Streaming avoids a shortcut in some Node releases that reads this code page as Latin-1.
  return decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' });
}

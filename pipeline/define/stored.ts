// Data too large for a table. It lies in the cache as a file of its own, and a table holds only its name.

/** Names bytes in the cache by their hash. It is plain data, so it fits a `column.json`. */
export interface Stored {
  sha256: string;
}

/** A file that is being written, from its start to its end. */
export interface Draft {
  /** Gives the position of the first byte. */
  append(bytes: Uint8Array): number;
  overwrite(position: number, bytes: Uint8Array): void;
}

/** What a stage stores here is kept for as long as its table is. */
export interface ByteStore {
  read(stored: Stored): Uint8Array;
  write(content: Uint8Array | ((draft: Draft) => void)): Stored;
}

export function isStored(value: unknown): value is Stored {
  return typeof value === 'object' && /^[0-9a-f]{64}$/.test((value as Stored | null)?.sha256 ?? '');
}

const PENDING = 'spectrumlab: bytes to store';

/** As a shard's whole result, sends the bytes to the cache. `run` gets their name, and reads them when it needs them. */
export function storedResult(bytes: Uint8Array): Stored {
  return { [PENDING]: bytes } as unknown as Stored;
}

/** The bytes of a `storedResult` that is on its way to the cache. */
export function pendingBytesOf(result: unknown): Uint8Array | undefined {
  return (result as Record<string, Uint8Array> | null | undefined)?.[PENDING];
}

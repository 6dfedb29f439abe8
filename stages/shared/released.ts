import type { column } from '../../pipeline/index.js';

/** Marks a column that was released as JSON or base64 text, so that a study's stages go on reading that text. */
export function releasedAsText<Value>(typed: column.Column<Value>): column.Column<Value> {
  return { ...typed, textInStudies: true };
}

import type { column, Param } from '../../pipeline/index.js';

/** Marks a column that was released as JSON or base64 text, so that a study's stages go on reading that text. */
export function releasedAsText<Value>(typed: column.Column<Value>): column.Column<Value> {
  return { ...typed, textInStudies: true };
}

/**
 * Makes optional a key that was released with a default. A study's stages go on getting that default, so the type stays
 * as it was; built-in stages get undefined, and must allow for it.
 */
export function releasedWithDefault<Value>(param: Param<Value>, released: Value): Param<Value> {
  return { ...param, isOptional: true, defaultInStudies: released };
}

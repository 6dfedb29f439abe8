// Writes configs/schemas/, which editors read for completion.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { editorSchemas } from '../packaging/schemas.js';

for (const [path, text] of await editorSchemas(resolve('.'))) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

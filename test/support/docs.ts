import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './cli.js';

/** A page's code blocks. `file` is set where a file name stands alone on the line above the block. */
export function codeBlocksOf(page) {
  const blocks = readFileSync(join(ROOT, page), 'utf8').matchAll(/(?:^`([^`\n]+)`\n\n)?^```\w+\n(.*?)^```/gms);
  return [...blocks].map(([, file, text]) => ({ file, text }));
}

export function writeExampleFiles(page, study) {
  for (const { file, text } of codeBlocksOf(page)) if (file) study.write(file, text);
}

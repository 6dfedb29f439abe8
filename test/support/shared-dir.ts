import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A folder that all test files share, for one run of the tests. */
export default function setup({ provide }) {
  const dir = mkdtempSync(join(tmpdir(), 'spectrumlab-shared-'));
  provide('sharedDir', dir);
  return () => rmSync(dir, { recursive: true, force: true });
}

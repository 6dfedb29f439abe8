import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** The path of a file that the project may not carry. Without it, the test says so and skips. */
export function outsideFile({ skip }, relativePath) {
  const path = join(process.env.SPECTRUMLAB_TEST_DATA ?? '', relativePath);
  skip(!process.env.SPECTRUMLAB_TEST_DATA || !existsSync(path), `needs ${relativePath} in SPECTRUMLAB_TEST_DATA`);
  return path;
}

// Runs every `*.bench.ts` here, or those named as in `npm run bench -- kernel`. docs/performance.md has the method.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { COMMAND, node } from './measure.js';

const available = readdirSync(import.meta.dirname).flatMap((file) => /^(.*)\.bench\.ts$/.exec(file)?.[1] ?? []);
const asked = process.argv.slice(2);
if (asked.some((name) => !available.includes(name))) {
  console.error(`The benchmarks are ${available.join(', ')}.`);
  process.exit(2);
}

// Node parses these certificates at every start. Left in, they would flatter a ratio to `node -e 0`.
delete process.env.NODE_EXTRA_CA_CERTS;

console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
// A checkout compiles on its first command; that is no part of a run.
node(...COMMAND, '--version');
for (const name of asked.length > 0 ? asked : available) {
  const bench = (await import(`./${name}.bench.js`)) as { default: () => void | Promise<void> };
  await bench.default();
}

import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { copyOf, warmToy } from '../../support/cli.js';

/** Every edit keeps the file's times, so none may be found by those alone. */
function rewrite(toy, file, change) {
  const { atime, mtime } = statSync(toy.path(file));
  writeFileSync(toy.path(file), change(readFileSync(toy.path(file), 'latin1')), 'latin1');
  utimesSync(toy.path(file), atime, mtime);
}

const setKey = (toy, key, value) =>
  rewrite(toy, 'configs/toy.yaml', (text) => text.replace(new RegExp(`${key}: .*`), `${key}: ${value}`));
const anArtifact = (toy, n) => toy.files('artifacts').at(n % toy.files('artifacts').length);

// Few values, so that a sequence often returns to a state that is cached.
const EDITS = {
  scale: (toy, n) => setKey(toy, 'scale', [1, -1, 2][n % 3]),
  values: (toy, n) => setKey(toy, 'values', ['[1, 2]', '[2, 1]', '[1, 3]'][n % 3]),
  trials: (toy, n) => setKey(toy, 'trials', [20, 25, 30][n % 3]),
  fault: (toy, n) => setKey(toy, 'fault', ['none', 'check'][n % 2]),
  helper: (toy, n) => rewrite(toy, 'stages/toy/inner.ts', (text) => text.replace(/\* \d/, `* ${1 + (n % 2)}`)),
  data: (toy, n) => rewrite(toy, 'notes.txt', () => `note ${n % 3}`),
  remove: (toy, n) => rmSync(toy.path(anArtifact(toy, n))),
  damage: (toy, n) => rewrite(toy, anArtifact(toy, n), (text) => `#${text.slice(1)}`),
};
const COMMANDS = [
  ['run'],
  ['run', 'toy/total'],
  ['run', '--set', 'toy.scale=2'],
  ['run', '--set', 'toy.fault=throw'],
  ['gc'],
];

const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(99));
const step = fc.tuple(fc.array(edit, { minLength: 1, maxLength: 3 }), fc.constantFrom(...COMMANDS));

it('after any sequence of edits and runs, the results are those of a cold run', async () => {
  // One folder serves every sequence, so each starts from the cache that the others left.
  const toy = await warmToy();
  toy.write('notes.txt', 'note 0');
  setKey(toy, 'notes', 'notes.txt');
  const outcomeOf = async (study) => {
    const { exitCode } = await study.run('--jobs', '1');
    return { exitCode, ...study.contents('artifacts/results'), ...study.contents('artifacts/report') };
  };
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 3 }), edit, async (steps, [last, lastN]) => {
      for (const [edits, command] of steps) {
        for (const [name, n] of edits) EDITS[name](toy, n);
        await toy.cli(...command, ...(command[0] === 'run' ? ['--jobs', '1'] : []));
      }
      EDITS[last](toy, lastN);
      expect(await outcomeOf(toy)).toEqual(await outcomeOf(copyOf(toy, 'artifacts')));
    }),
    { numRuns: Number(process.env.SPECTRUMLAB_TEST_SEQUENCES ?? 4), endOnFailure: true },
  );
});

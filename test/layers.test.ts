import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Linter } from 'eslint';
import { describe, expect, it } from 'vitest';
import { layers } from '../scripts/layers.js';
import { filesIn } from '../pipeline/files/sources.js';
import { ROOT } from './support/cli.js';

const withoutExtension = (path) => path.replace(/\.[jt]s$/, '');

/** Every pair [importer, imported] in the source, with imports of types and `import()` among them. */
const imports = filesIn(ROOT, ['bench', 'bin', 'cli', 'packaging', 'pipeline', 'report', 'scripts', 'stages'])
  .filter((file) => /\.[jt]s$/.test(file))
  .flatMap((file) =>
    [...readFileSync(join(ROOT, file), 'utf8').matchAll(/\b(?:from |import[ (]\s*)'(\.[^']*)'/g)].map(([, path]) =>
      [file, posix.join(posix.dirname(file), path)].map(withoutExtension),
    ),
  );

function circlesIn(pairs) {
  const [circles, done] = [new Set(), new Set()];
  const visit = (name, path) => {
    if (path.includes(name)) return circles.add([...path.slice(path.indexOf(name)), name].join(' -> '));
    if (done.has(name)) return;
    for (const [from, to] of pairs) if (from === name && to !== name) visit(to, [...path, name]);
    done.add(name);
  };
  for (const [from] of pairs) visit(from, []);
  return [...circles];
}

describe('import circles', () => {
  it('are found where there are some', () => {
    expect(circlesIn(['ab', 'bc', 'ac', 'cd', 'db'].map((pair) => [...pair]))).toEqual(['b -> c -> d -> b']);
    expect(imports).toContainEqual(['cli/queue', 'pipeline/queue/dispatch']);
    expect(imports).toContainEqual(['pipeline/define/stage', 'pipeline/define/config']);
  });

  it('join no files', () => {
    expect(circlesIn(imports)).toEqual([]);
  });

  it('join no folders of pipeline/', () => {
    const inRunner = imports.filter(([file]) => file.startsWith('pipeline/'));
    expect(circlesIn(inRunner.map((pair) => pair.map((file) => file.split('/')[1])))).toEqual([]);
  });
});

it('pipeline/ has no loose file but its entry', () => {
  expect(readdirSync(join(ROOT, 'pipeline')).filter((name) => /\.[jt]s$/.test(name))).toEqual(['index.ts']);
});

it.each([
  ['pipeline/run/a.js', `import '../../cli/main.js'`, 1],
  ['pipeline/run/a.js', `import('../../stages/models/index.js')`, 1],
  ['pipeline/run/a.js', `export * from '../../packaging/kernel.js'`, 1],
  ['stages/rate/a.js', `import '../../report/index.js'`, 1],
  ['stages/rate/a.js', `import '../../pipeline/index.js'`, 0],
  ['stages/inputs/a.js', `export { a } from '../shared/a.js'`, 1],
  ['stages/models/a/b/c.js', `import '../../range.js'`, 0],
  ['stages/models/a/b/c.js', `import '../../../inputs/a.js'`, 1],
  ['stages/models/a.js', `import('node:fs')`, 1],
  ['report/kit/a.js', `import '../../pipeline/cache/store.js'`, 1],
  ['cli/a.js', `import '../report/index.js'`, 0],
])('the linter, in %s, finds in `%s` %i faults', (file, code, count) => {
  const config = { plugins: { project: { rules: { layers } } }, rules: { 'project/layers': 'error' } };
  const messages = new Linter({ cwd: ROOT }).verify(code, config, join(ROOT, file));
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill('project/layers'));
});

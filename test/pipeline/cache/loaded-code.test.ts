// The key follows the code that Node loads.
import { rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { giving, npmPackage, OwnStudy, READ } from '../../support/own-study.js';

const gain = (value) => `export const gain = ${value};`;
const importing = (name, specifier) => giving(name, 'gain', `import { gain } from '${specifier}';`);
const all = (values, value) => Object.fromEntries(Object.keys(values).map((name) => [name, value]));

it('a stage reruns when a package changes and its version does not', async () => {
  const commonJs = { type: 'commonjs' };
  const versions = (n) => ({
    'models/index.js': gain(n),
    'node_modules/@lab/edited/index.js': gain(n),
    'node_modules/inner/index.js': gain(n),
    'node_modules/lazy/later.js': gain(n),
    'node_modules/required/gain.json': `${n}`,
    'node_modules/computed/parts/a.js': `exports.gain = ${n};`,
    'node_modules/reader/gain.txt': `${n}`,
    'node_modules/mapped/package.json': JSON.stringify({
      name: 'mapped',
      version: '1.0.0',
      exports: { './gain': { require: './9.mjs', import: `./${n}.mjs` } },
    }),
  });
  const study = new OwnStudy(
    npmPackage('models', 'linked', ''),
    npmPackage('node_modules/@lab/edited', '@lab/edited', ''),
    npmPackage('node_modules/outer', 'outer', "export * from 'inner';"),
    npmPackage('node_modules/inner', 'inner', ''),
    npmPackage('node_modules/lazy', 'lazy', "export const { gain } = await import('./later.js');"),
    npmPackage('node_modules/required', 'required', "exports.gain = require('./gain');", commonJs),
    npmPackage('node_modules/computed', 'computed', "const p = './parts/a'; exports.gain = require(p).gain;", commonJs),
    npmPackage('node_modules/reader', 'reader', READ + gain("read(new URL('gain.txt', import.meta.url))")),
    { 'node_modules/mapped/3.mjs': gain(3), 'node_modules/mapped/4.mjs': gain(4) },
    versions(3),
    ...['linked', 'outer', 'lazy', 'required', 'computed', 'reader'].map((name) => importing(name, name)),
    importing('edited', '@lab/edited'),
    importing('mapped', 'mapped/gain'),
    giving('dynamic', "(await import('linked')).gain"),
  );
  study.link('node_modules/linked', 'models');
  const { values, warnings } = await study.update();
  expect([Object.keys(values).length, values, warnings]).toEqual([9, all(values, '3'), []]);

  study.add(versions(4));
  const second = await study.update();
  expect(second.values).toEqual(all(values, '4'));
  expect(second.stages['t/linked'].reason).toBe('the code of package `linked` changed');

  // Each of these alone must end the idle shortcut.
  study.write('models/index.js', gain(5));
  expect((await study.update()).ran).toEqual(['t/dynamic', 't/linked']);
  study.add(npmPackage('fork', 'linked', gain(6)));
  study.link('node_modules/linked', 'fork');
  expect((await study.update()).values.linked).toBe('6');
  study.add(npmPackage('node_modules/outer/node_modules/inner', 'inner', gain(7)));
  expect((await study.update()).values.outer).toBe('7');
});

it('a new file that takes over an import is seen', async () => {
  const aliased = (file) => ({ 'package.json': JSON.stringify({ imports: { '#m': `./lib/${file}` } }) });
  const study = new OwnStudy(
    { 'lib/m.js': gain(3), 'lib/typed.ts': gain(3), 'lib/dir/index.js': gain(3), 'lib/all/a.js': gain(3) },
    { 'lib/data.json': '3', 'lib/five.js': gain(5), ...aliased('m.js') },
    importing('ported', '../../lib/m'),
    importing('compiled', '../../lib/typed.js'),
    importing('folder', '../../lib/dir'),
    importing('aliased', '#m'),
    giving('json', 'data', "import data from '../../lib/data.json' with { type: 'json' };"),
    giving(
      'glob',
      "(await load('b').catch(() => load('a'))).gain",
      'const load = async (n) => import(`../../lib/all/${n}.js`);',
    ),
  );
  const { values } = await study.update();
  expect([Object.keys(values).length, values]).toEqual([6, all(values, '3')]);
  for (const [name, files] of Object.entries({
    ported: { 'lib/m.ts': gain(5) },
    compiled: { 'lib/typed.js': gain(5) },
    folder: { 'lib/dir.ts': gain(5) },
    aliased: aliased('five.js'),
    json: { 'lib/data.json': '5' },
    glob: { 'lib/all/b.js': gain(5) },
  })) {
    study.add(files);
    expect((await study.update()).values).toEqual(Object.assign(values, { [name]: '5' }));
  }
  rmSync(study.path('lib/m.ts'));
  expect((await study.update()).values.ported).toBe('3');
});

it('an import that cannot be followed is warned about, and a tsconfig path is refused', async () => {
  const study = new OwnStudy(
    npmPackage('node_modules/late', 'late', gain(3)),
    {
      'lib/m.cjs': 'exports.gain = 3;',
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }',
    },
    giving('computed', "(await import(['la', 'te'].join(''))).gain"),
    ...['required', 'twice'].map((name) =>
      giving(
        name,
        "createRequire(import.meta.url)('../../lib/m.cjs').gain",
        "import { createRequire } from 'node:module';",
      ),
    ),
    importing('path', '@lib/m.cjs'),
  );
  const { values, warnings, stages } = await study.update();
  expect(values).toEqual({ computed: '3', required: '3', twice: '3' });
  expect(warnings.sort()).toEqual([
    expect.stringMatching(/t\/computed: it reads `node_modules\/late\/index.js`.*`files`/),
    expect.stringMatching(/t\/required: it reads `lib\/m.cjs`.*`files`/),
    expect.stringMatching(/t\/twice: it reads `lib\/m.cjs`/),
  ]);
  expect(stages['t/path'].reason).toContain('`@lib/m.cjs`, which is missing');
});

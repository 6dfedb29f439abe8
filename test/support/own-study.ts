// Small studies with stages of their own, on top of the toy graph.
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { scratchDir, warmToy, Workspace } from './cli.js';

let installation;

/** The file of a stage that publishes one column `v`, unless `fields` says otherwise. */
export function stage(name, fields, head = '') {
  const text = `import { column, defineStage } from 'spectrumlab'; ${head}
export default defineStage({
  name: 't/${name}', description: 'mine', columns: { v: column.number() }, publish: 'results', ${fields}
});`;
  return { [`stages/t/${name}.stage.ts`]: text };
}

/** The same, for a stage whose one value is an expression. */
export const giving = (name, value, head = '', fields = '') =>
  stage(name, `${fields} run: async ({ params, files }) => [{ v: ${value} }],`, head);

export const CONFIG = "import config from './t.config.js';";
export const READ = "import { readFileSync } from 'node:fs'; const read = (p) => Number(readFileSync(p, 'utf8'));";

export const config = (params, yaml) => ({
  'stages/t/t.config.ts': `import { defineConfig, param } from 'spectrumlab';
export default defineConfig({ topic: 't', params: { ${params} } });`,
  'configs/t.yaml': yaml,
});

export const npmPackage = (dir, name, code, fields = {}) => ({
  [`${dir}/package.json`]: JSON.stringify({ name, version: '1.0.0', type: 'module', main: 'index.js', ...fields }),
  [`${dir}/index.js`]: code,
});

export class OwnStudy extends Workspace {
  env = {};

  constructor(...fileSets) {
    super(scratchDir(), (installation ??= warmToy()).bin);
    this.add(...fileSets);
  }

  start(args, options = {}) {
    return super.start(args, { ...options, env: { ...this.env, ...options.env } });
  }

  add(...fileSets) {
    for (const [path, text] of fileSets.flatMap(Object.entries)) this.write(path, text);
  }

  link(path, target) {
    mkdirSync(dirname(this.path(path)), { recursive: true });
    rmSync(this.path(path), { force: true });
    symlinkSync(this.path(target), this.path(path), 'junction');
  }

  /** Runs the topic, always by the same command line, so that the idle shortcut is tried each time. */
  async update() {
    const run = await this.run('t', '--jobs', '1');
    const made = Object.values(run.stages).filter(({ status }) => status === 'ran' || status === 'cached');
    const valuesOf = (name) => this.read(`artifacts/results/${name}.csv`).trim().split('\n').slice(1).join(' ');
    const values = Object.fromEntries(made.map(({ name }) => [name.slice(2), valuesOf(name)]));
    return { ...run, values, warnings: run.stderr.split('\n').filter((line) => line.startsWith('warning:')) };
  }
}

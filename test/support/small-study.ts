// A study with a few tiny stages of its own, in the topic `t`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT, scratchDir, Workspace } from './cli.js';
import { git } from './git.js';

export const RESULTS = 'artifacts/results';
export const FILES = `columns: { path: column.text(), content: column.fileContent() }, publish: 'result-files'`;

export class SmallStudy extends Workspace {
  /** `stages` holds the fields of each stage as source, and `params` those of the config. */
  static of(stages, params = '', yaml = '', dir = scratchDir()) {
    const study = new SmallStudy(dir);
    study.write('.gitattributes', readFileSync(join(ROOT, 'templates/study/gitattributes')));
    study.write(
      'stages/t/t.config.ts',
      `import { defineConfig, param } from 'spectrumlab';
      export default defineConfig({ topic: 't', params: { ${params} } });`,
    );
    study.write('configs/t.yaml', `version: 1\n${yaml}`);
    for (const [name, fields] of Object.entries(stages)) study.stage(name, fields);
    return study;
  }

  /** A stage named in `inputs: { a }` is imported. */
  stage(name, fields) {
    const inputs = /inputs: \{ (.*?) \}/.exec(fields)?.[1].split(', ') ?? [];
    this.write(
      `stages/t/${name}.stage.ts`,
      `import { column, decodeText, defineStage } from 'spectrumlab';
      import config from './t.config.js';
      ${inputs.map((input) => `import ${input} from './${input}.stage.js';`).join('\n')}
      export default defineStage({ name: 't/${name}', description: 'a test', config, ${fields} });`,
    );
  }

  tryRun(...args) {
    return this.cli('run', 't', '--jobs', '1', ...args);
  }

  /** Gives what it said on standard error. */
  async update(...args) {
    const { exitCode, stderr } = await this.tryRun(...args);
    expect(exitCode, stderr).toBe(0);
    return stderr;
  }

  /** With the verdict on each table and file in `readings`. */
  async diff(...args) {
    const { stdout, stderr, exitCode } = await this.cli('diff', '--format', 'json', ...args);
    expect(exitCode, stderr).toBe(0);
    const changes = JSON.parse(stdout);
    const readings = [...changes.tables, ...changes.files].map((item) => [item.stage ?? item.path, item.reading]);
    return { ...changes, readings: Object.fromEntries(readings) };
  }

  clone(...flags) {
    const dir = scratchDir();
    git(this, 'clone', ...flags, `file://${this.dir}`, dir);
    return new SmallStudy(dir);
  }
}

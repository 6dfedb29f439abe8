// What one piece of work leaves behind must neither hold up the run nor reach another's result.
import { expect, it } from 'vitest';
import { CONFIG, config, giving, OwnStudy, stage } from '../../support/own-study.js';

it('a script that leaves a program behind ends, and fails if that could still print rows', async () => {
  const study = new OwnStudy(
    { 'open.sh': 'sleep 1000 &\necho v; echo 3', 'apart.sh': 'sleep 1000 >/dev/null &\necho v; echo 3' },
    stage('open', "script: 'sh open.sh',"),
    stage('apart', "script: 'sh apart.sh',"),
  );
  const { values, stages } = await study.update();
  expect(values).toEqual({ apart: '3' });
  expect(stages['t/open'].reason).toContain('left a program running');
});

it("a scenario sees nothing that the base left in a module's variables", async () => {
  const counting = (name, head) =>
    giving(name, '(sum += params.g)', `${CONFIG} ${head} let sum = 0;`, "config, params: ['g'],");
  const study = new OwnStudy(
    config("g: param.number('A gain.')", 'g: 3'),
    { 'configs/scenarios.yaml': 'high:\n  t:\n    g: 5\n' },
    counting('plain', ''),
    counting('importing', "import 'node:os';"),
    giving('throwing', 'params.g.no.field', `${CONFIG} import 'node:os';`, "config, params: ['g'],"),
  );
  const { stages } = await study.run('t', '--jobs', '1');
  for (const name of ['plain', 'importing']) {
    const tables = ['', 'scenarios/high/'].map((folder) => study.read(`artifacts/results/${folder}t/${name}.csv`));
    expect(tables).toEqual(['v\n3\n', 'v\n5\n']);
  }
  expect(stages['scenarios/high/t/throwing'].reason).toContain('stages/t/throwing.stage.ts:3');
});

import { defineStage } from '../../../pipeline/index.js';
import { renderSvg } from '../../charts/svg.js';
import { explorerRows, explorerSpec } from '../../explorers/chart.js';
import { commandOf, settingOf, type Explorer } from '../../explorers/explorer.js';
import { EXPLORERS } from '../../explorers/index.js';
import { markup, type Html } from '../../kit/html.js';
import { insertColumns, section } from '../../kit/section.js';
import { explorerBox, select, slider } from './controls.js';

async function boxOf(explorer: Explorer): Promise<Html> {
  const setting = settingOf(explorer);
  const controls = Object.entries(explorer.controls).map(([name, control]) =>
    'stops' in control ? slider(name, control) : select(name, control.label, Object.entries(control.options)),
  );
  return explorerBox(
    controls,
    `${explorer.y.title} against ${explorer.x.title}`,
    await renderSvg(explorer.id, explorerSpec(explorer, explorerRows(explorer, setting))),
    markup`<output>${explorer.reading(setting, explorer.valueAt(setting))}</output>
      <div class="command"><code>${commandOf(explorer, setting)}</code><button type="button" hidden>Copy</button></div>`,
  );
}

export default defineStage({
  name: 'report/explorers',
  description: 'a model with sliders for each chapter, drawn at its first setting',
  columns: insertColumns,
  async run() {
    const sections = [];
    for (const explorer of EXPLORERS) {
      const { id, title, hint, after } = explorer;
      sections.push({ ...section(id, title, markup`<p>${hint}</p>`, await boxOf(explorer)), after });
    }
    return sections;
  },
});

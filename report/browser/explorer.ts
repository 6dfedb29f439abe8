import { DATA_NAME, explorerRows, explorerSpec } from '../explorers/chart.js';
import { commandOf, settingOf, shownValue, type Explorer } from '../explorers/explorer.js';
import { all, coalesced } from './dom.js';
import { LiveChart } from './live/chart.js';

function offerCopy(box: HTMLElement): void {
  const [button, code] = [box.querySelector<HTMLElement>('.command button')!, box.querySelector('.command code')!];
  button.hidden = false;
  button.addEventListener('click', () => {
    // Where the clipboard is closed to the page, the selection is there to copy.
    getSelection()!.selectAllChildren(code);
    navigator.clipboard?.writeText(code.textContent).catch(() => undefined);
  });
}

export async function startExplorer(box: HTMLElement, explorer: Explorer): Promise<void> {
  const inputs = all<HTMLInputElement>('.controls [name]', box);
  const read = (): ReturnType<typeof settingOf> =>
    settingOf(explorer, Object.fromEntries(inputs.map(({ name, value }) => [name, value])));
  const chart = new LiveChart(box.querySelector('.chart')!, () =>
    explorerSpec(explorer, explorerRows(explorer, read())),
  );
  await chart.draw();

  const output = box.querySelector('output')!;
  const update = coalesced(async () => {
    const setting = read();
    const value = explorer.valueAt(setting);
    await chart.replaceData(DATA_NAME, explorerRows(explorer, setting, value));
    for (const input of inputs.filter(({ type }) => type === 'range')) {
      const text = shownValue(explorer.controls[input.name]!, setting[input.name]!);
      input.ariaValueText = input.previousElementSibling!.textContent = text;
    }
    box.querySelector('.command code')!.textContent = commandOf(explorer, setting);
    output.textContent = explorer.reading(setting, value);
    output.dataset.value = String(value);
  });
  box.addEventListener('input', () => void update());
  // A browser may restore the controls on a reload.
  await update();
  offerCopy(box);
  box.querySelector('fieldset')!.disabled = false;
}

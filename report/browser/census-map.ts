import { printedCentre } from '../../stages/census/raster-rows.js';
import { cellsOf } from '../../stages/models/census/grid.js';
import { pixelAt } from '../chapters/census/maps.js';
import {
  channelRuns,
  LIVE_MAP_DATA,
  liveMapSpec,
  unpackBackdrop,
  unpackLayer,
  unpackStrongest,
  type LiveMapData,
} from '../explorers/census-map.js';
import { all, coalesced, embedded } from './dom.js';
import { LiveChart } from './live/chart.js';
import type { Fact } from './live/tooltip.js';

export async function startCensusMap(box: HTMLElement): Promise<void> {
  const data = embedded<LiveMapData>(LIVE_MAP_DATA);
  const backdrop = unpackBackdrop(data);
  const cells = cellsOf(backdrop.grid);
  const selects = all<HTMLSelectElement>('select', box);
  const chosenLayer = (): LiveMapData['layers'][number] =>
    data.layers.find((layer) => selects.every(({ name, value }) => String(layer[name as 'height_m']) === value))!;
  let free = unpackLayer(data, chosenLayer());
  let strongestAt = unpackStrongest(data, chosenLayer().height_m);

  const factsAt = (xKm: number, yKm: number): Fact[] => {
    const pixel = pixelAt(backdrop, { xKm, yKm });
    if (pixel < 0) return [];
    const [lat, lon] = printedCentre(backdrop.grid, cells[pixel]!);
    return [
      [`${free.counts[pixel]} of ${chosenLayer().channels} channels free`],
      ['Channels', channelRuns(free.channelsAt(pixel))],
      ['Latitude, longitude', `${lat.toFixed(4)}, ${lon.toFixed(4)}`],
      ['Strongest transmitter', strongestAt(pixel)],
    ];
  };
  const chart = new LiveChart(
    box.querySelector('.chart')!,
    () => liveMapSpec(backdrop, chosenLayer(), free.counts, data.classes),
    factsAt,
  );
  const redraw = coalesced(() => {
    free = unpackLayer(data, chosenLayer());
    strongestAt = unpackStrongest(data, chosenLayer().height_m);
    return chart.draw();
  });
  box.addEventListener('input', () => void redraw());
  await chart.draw();
  box.querySelector('fieldset')!.disabled = false;
}

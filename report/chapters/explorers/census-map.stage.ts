import { defineStage } from '../../../pipeline/index.js';
import config from '../../../stages/census/census.config.js';
import { freeChannelsOf } from '../../../stages/census/free-channels.js';
import masts from '../../../stages/census/masts.stage.js';
import { gridOf, groundOf, onlyRow } from '../../../stages/census/raster-rows.js';
import places from '../../../stages/census/places.stage.js';
import sources from '../../../stages/census/sources.stage.js';
import terrain from '../../../stages/census/terrain.stage.js';
import vacancy from '../../../stages/census/vacancy.stage.js';
import { num } from '../../../stages/shared/numbers.js';
import { renderSvg } from '../../charts/svg.js';
import { LIVE_MAP_DATA, liveMapData, liveMapSpec } from '../../explorers/census-map.js';
import { jsonScript, markup } from '../../kit/html.js';
import { originNote } from '../../kit/origin.js';
import { insertColumns, section } from '../../kit/section.js';
import { backdropOf } from '../census/maps.js';
import { groundNote, originOf, SOURCE_KEYS } from '../census/sources.js';
import { explorerBox, select } from './controls.js';

const MAX_TOWNS = 200;
/** More would take the page past 8 MB. */
const MAX_DATA_BYTES = 1_500_000;
const [ID, TITLE, AFTER] = ['census-map', 'Explore the map', 'free-channels'];

export default defineStage({
  name: 'report/census-map',
  description: "the census's map with a choice of height and threshold, and each pixel's free channels",
  config,
  params: [...SOURCE_KEYS, 'map_classes'],
  inputs: { sources, terrain, masts, places, vacancy },
  columns: insertColumns,
  async run({ params, inputs }) {
    const [from, layers] = [onlyRow(inputs.sources), inputs.vacancy.objects()];
    const towns = [...inputs.places.filter((place) => place.in_region)].slice(0, MAX_TOWNS);
    const backdrop = backdropOf(gridOf(layers[0]!), groundOf(onlyRow(inputs.terrain)), towns, inputs.masts.objects());
    const data = jsonScript(LIVE_MAP_DATA, liveMapData(backdrop, layers, params.map_classes));
    if (data.markup.length > MAX_DATA_BYTES) {
      const note = markup`<p>This census is too large for the page to carry every pixel's channels. <code>spectrumlab show census/vacancy</code> lists them.</p>`;
      return [{ ...section(ID, TITLE, note), after: AFTER }];
    }

    const choices = (name: 'height_m' | 'threshold_dbm', unit: string): [number, string][] =>
      [...new Set(inputs.vacancy.array(name))].map((value) => [value, `${num(value)} ${unit}`]);
    const drawn = section(
      ID,
      TITLE,
      markup`<p>Choose a receiver, and point at a place to name its free channels.${groundNote(from)}</p>`,
      explorerBox(
        [
          select('height_m', 'Receiver height', choices('height_m', 'm')),
          select('threshold_dbm', 'Threshold', choices('threshold_dbm', 'dBm')),
        ],
        'Map of the number of free channels',
        await renderSvg(ID, liveMapSpec(backdrop, layers[0]!, freeChannelsOf(layers[0]!).counts, params.map_classes)),
        originNote(originOf(from, params, false)),
      ),
    );
    return [{ ...drawn, html: drawn.html + data.markup, after: AFTER }];
  },
});

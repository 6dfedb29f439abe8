import { defineStage } from '../../../pipeline/index.js';
import config from '../../../stages/census/census.config.js';
import { freeChannelsOf } from '../../../stages/census/free-channels.js';
import masts from '../../../stages/census/masts.stage.js';
import { gridOf, groundOf, onlyRow } from '../../../stages/census/raster-rows.js';
import places from '../../../stages/census/places.stage.js';
import { inEmitterOrder } from '../../../stages/census/power-shards.js';
import power from '../../../stages/census/power.stage.js';
import sources from '../../../stages/census/sources.stage.js';
import terrain from '../../../stages/census/terrain.stage.js';
import transmitters from '../../../stages/census/transmitters.stage.js';
import vacancy from '../../../stages/census/vacancy.stage.js';
import { num } from '../../../stages/shared/numbers.js';
import { having } from '../../../stages/shared/tables.js';
import { renderSvg } from '../../charts/svg.js';
import { LIVE_MAP_DATA, liveMapData, liveMapSpec } from '../../explorers/census-map.js';
import { jsonScript, markup } from '../../kit/html.js';
import { originNote } from '../../kit/origin.js';
import { insertColumns, section } from '../../kit/section.js';
import { backdropOf } from '../census/backdrop.js';
import { classesOf } from '../census/classes.js';
import { sampleNote } from '../census/reduced.js';
import { groundNote, originOf, SOURCE_KEYS } from '../census/sources.js';
import { explorerBox, select } from './controls.js';

const MAX_TOWNS = 200;
const [ID, TITLE, AFTER] = ['census-map', 'Explore the map', 'free-channels'];

export default defineStage({
  name: 'report/census-map',
  description:
    "the census's map with a choice of height and threshold, and each pixel's free channels and strongest transmitter",
  config,
  params: [...SOURCE_KEYS, 'map_classes'],
  inputs: { sources, terrain, transmitters, masts, places, power, vacancy },
  columns: insertColumns,
  async run({ params, inputs }) {
    const [from, layers] = [onlyRow(inputs.sources), inputs.vacancy.objects()];
    const towns = [...inputs.places.filter((place) => place.in_region)].slice(0, MAX_TOWNS);
    const backdrop = backdropOf(gridOf(layers[0]!), groundOf(onlyRow(inputs.terrain)), towns, inputs.masts.objects());
    const counts = layers.map((layer) => freeChannelsOf(layer).counts);
    const classes = classesOf(params.map_classes, from.transmitters, counts, layers[0]!.channels);
    const names = inEmitterOrder(inputs.transmitters.filter(having({ status: 'used' })).objects()).map(
      ({ name, line, channel }) => `${name || `line ${line}`}, channel ${channel}`,
    );
    const heights = inputs.power.objects().filter(({ strongest }) => strongest.length > 0);
    const data = jsonScript(LIVE_MAP_DATA, liveMapData(backdrop, layers, classes, names, heights));

    const choices = (name: 'height_m' | 'threshold_dbm', unit: string): [number, string][] =>
      [...new Set(inputs.vacancy.array(name))].map((value) => [value, `${num(value)} ${unit}`]);
    const drawn = section(
      ID,
      TITLE,
      markup`<p>Choose a receiver, and point at a place to name its free channels and its strongest transmitter.
        Double-click or press + to zoom in, as far as single pixels, and drag to move.${groundNote(from)}${sampleNote(layers[0]!)}</p>`,
      explorerBox(
        [
          select('height_m', 'Receiver height', choices('height_m', 'm')),
          select('threshold_dbm', 'Threshold', choices('threshold_dbm', 'dBm')),
        ],
        'Map of the number of free channels',
        await renderSvg(ID, liveMapSpec(backdrop, layers[0]!, counts[0]!, classes)),
        originNote(originOf(from, params, false)),
      ),
    );
    return [{ ...drawn, html: drawn.html + data.markup, after: AFTER }];
  },
});

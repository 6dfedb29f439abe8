import { column, defineStage } from '../../pipeline/index.js';
import { fromPlan } from '../models/rays/plan.js';
import margins from './margins.stage.js';
import { pointOf } from './town.js';
import towns from './towns.stage.js';

const rounded = (value: number, digits = 2): number => +value.toFixed(digits);

export default defineStage({
  name: 'hidden-node/export',
  description: 'the points and their margins, as GeoJSON beside the report',
  inputs: { towns, margins },
  columns: { path: column.text(), content: column.text() },
  publish: 'report',
  run({ inputs }) {
    const origins = new Map(
      inputs.towns.objects().map(({ town, lat, lon }) => [town, lat === null ? null : { lat, lon: lon! }]),
    );
    const features = new Map<string, { type: 'Feature'; geometry: unknown; properties: Record<string, unknown> }>();
    for (const row of inputs.margins) {
      const { town, point, path } = row;
      const id = `${town} ${point}`;
      if (!features.has(id)) {
        // A stand-in town is nowhere on Earth.
        const origin = origins.get(town);
        const place = origin && fromPlan(origin, pointOf(row));
        const metres = { along_m: rounded(row.along_m), east_m: rounded(row.east_m), north_m: rounded(row.north_m) };
        features.set(id, {
          type: 'Feature',
          geometry: place ? { type: 'Point', coordinates: [rounded(place.lon, 7), rounded(place.lat, 7)] } : null,
          properties: { town, stand_in: !origin, point, path, ...metres },
        });
      }
      features.get(id)!.properties[`margin_tv_${row.tv_m}m_radio_${row.radio_m}m_db`] = rounded(row.margin_db);
    }
    const lines = [...features.values()].map((feature) => JSON.stringify(feature));
    const content = `{"type":"FeatureCollection","features":[\n${lines.join(',\n')}\n]}\n`;
    return [{ path: 'hidden-node/points.geojson', content }];
  },
});

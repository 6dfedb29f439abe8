import type { TopLevelSpec } from 'vega-lite';
import type { PathSketch } from '../../stages/models/propagation/p1812/sketch.js';
import { COLORS, INK } from './theme.js';

const FILLS = { Ground: '#c9b592', Clutter: COLORS[2]!, Sea: COLORS[5]!, 'First Fresnel zone': COLORS[1]! };

/** The ground between two antennas, with the direct ray and its first Fresnel zone. */
export function pathProfileChart({ ground, ray, frequencyMhz, lossDb, kFactor }: PathSketch): TopLevelSpec {
  const pathKm = ray.at(-1)!.km;
  const zone = ray.map(({ km, rayM, radiusM }) => ({ km, low: rayM - radiusM, high: rayM + radiusM }));
  const lowestM = [...ground.map(({ groundM }) => groundM), ...zone.map(({ low }) => low)].reduce((a, b) =>
    Math.min(a, b),
  );
  const highestM = [...ground.map(({ clutterM }) => clutterM), ...zone.map(({ high }) => high)].reduce((a, b) =>
    Math.max(a, b),
  );
  const marginM = 0.06 * (highestM - lowestM);
  const floorM = lowestM - marginM;
  const bands = {
    Ground: ground.map(({ km, groundM }) => ({ km, low: floorM, high: groundM })),
    Sea: ground.map(({ km, groundM, zone }) => ({ km, low: floorM, high: zone === 'sea' ? groundM : floorM })),
    Clutter: ground.map(({ km, groundM, clutterM }) => ({ km, low: groundM, high: clutterM })),
    'First Fresnel zone': zone,
  };
  const parts = (Object.keys(bands) as (keyof typeof FILLS)[]).filter((part) =>
    bands[part].some(({ low, high }) => high > low),
  );
  const along = { domain: [0, pathKm], nice: false };
  const x = { field: 'km', type: 'quantitative', title: 'Distance from the transmitter (km)', scale: along } as const;
  const scale = { domain: [floorM, highestM + marginM], nice: false, zero: false };
  const y = { field: 'high', type: 'quantitative', title: "Height, with the Earth's bulge (m)", scale } as const;
  const masts = [0, -1].map((end) => ({ km: ray.at(end)!.km, low: ground.at(end)!.groundM, high: ray.at(end)!.rayM }));
  return {
    width: 720,
    height: 300,
    title: {
      text: `${+pathKm.toPrecision(4)} km at ${frequencyMhz} MHz: a loss of ${lossDb.toFixed(1)} dB by ITU-R P.1812`,
      subtitle: `The Earth's effective radius is ${kFactor.toFixed(2)} times its true one.`,
    },
    layer: [
      ...parts.map((part) => ({
        data: { values: bands[part].map((row) => ({ ...row, part })) },
        mark: { type: 'area', fillOpacity: part === 'First Fresnel zone' ? 0.3 : 1 } as const,
        encoding: {
          x,
          y,
          y2: { field: 'low' },
          color: {
            field: 'part',
            type: 'nominal',
            title: null,
            scale: { domain: parts, range: parts.map((name) => FILLS[name]) },
          } as const,
        },
      })),
      { data: { values: masts }, mark: { type: 'line', color: INK, strokeWidth: 1 }, encoding: { x, y } },
      {
        data: { values: masts },
        mark: { type: 'rule', color: INK, strokeWidth: 3 },
        encoding: { x, y, y2: { field: 'low' } },
      },
    ],
  };
}

// Figure 6.1: the region's heights, or on flat ground its people.
import { cellKmOf, cellsOf, centreOf } from '../../../stages/models/census/grid.js';
import { STAND_IN_REGION } from '../../../stages/census/region.js';
import { valueAt, type Raster } from '../../../stages/models/terrain/raster.js';
import { mapChart, type MapLegend } from '../../charts/map.js';
import { orderedColors, TERRAIN_COLORS, UNCLASSED } from '../../charts/theme.js';
import { figure, inThesis, markup, num, type DataOrigin, type Html } from '../../kit/blocks.js';
import { classOf, panelOf, type Backdrop } from './maps.js';
import type { Sources } from './sources.js';

/** Residents a km² from which each class starts. */
const DENSITIES = [1, 300, 1000, 3000];
const HEIGHT_STEPS_M = [10, 20, 50, 100, 200, 250, 500, 1000, 2000];

const countOf = (count: number): string => (count < 1e6 ? num(count) : `${num(count / 1e6, 3)} million`);

interface Shading {
  legend: MapLegend;
  classOfPixel: (pixel: number) => number;
}

function byHeight({ grid }: Backdrop, ground: Raster): Shading {
  const heightsM = Float32Array.from(cellsOf(grid), (cell) => {
    const { lat, lon } = centreOf(grid, cell);
    return valueAt(ground, lon, lat);
  });
  // A few summits must not stretch the scale.
  const sorted = heightsM.toSorted();
  const [lowM, highM] = [0.02, 0.98].map((share) => sorted[Math.floor(share * sorted.length)]!) as [number, number];
  const steps = (stepM: number): number => Math.floor(highM / stepM) - Math.floor(lowM / stepM);
  const stepM = HEIGHT_STEPS_M.find((size) => steps(size) < TERRAIN_COLORS.length)!;
  const floors = Array.from(
    { length: Math.max(1, steps(stepM)) },
    (_, index) => (Math.floor(lowM / stepM) + index + 1) * stepM,
  );
  const labels = [`< ${num(floors[0]!)}`, ...floors.map((floor) => `≥ ${num(floor)}`)];
  return {
    legend: { title: 'Height (m)', classes: labels.map((label, index) => ({ label, color: TERRAIN_COLORS[index]! })) },
    classOfPixel: (pixel) => classOf(floors, heightsM[pixel]!),
  };
}

function byDensity({ grid }: Backdrop, residents: Float32Array, areTowns: boolean): Shading {
  const colors = orderedColors(DENSITIES.length + 1).slice(1);
  const peopled = DENSITIES.map((least, index) => ({ label: `≥ ${num(least)}`, color: colors[index]! }));
  return {
    legend: {
      title: 'Residents a km²',
      classes: [{ label: areTowns ? 'no town' : 'none', color: UNCLASSED }, ...peopled],
    },
    classOfPixel: (pixel) => classOf(DENSITIES, residents[pixel]! / cellKmOf(grid) ** 2),
  };
}

export function overviewFigure(
  backdrop: Backdrop,
  { ground, residents, stride }: { ground: Raster | undefined; residents: Float32Array; stride: number },
  sources: Sources,
  origin: DataOrigin,
): Promise<Html> {
  const { legend, classOfPixel } = ground
    ? byHeight(backdrop, ground)
    : byDensity(backdrop, residents, sources.population !== 'raster');
  const pixelKm = cellKmOf(backdrop.grid) / stride;
  return figure({
    number: '6.1',
    title: `The region, its ${ground ? 'terrain' : 'people'} and its transmitters`,
    caption: markup`The region is ${sources.region === STAND_IN_REGION ? inThesis(sources.region, 'a sample one in north-west Italy') : sources.region}: ${num(sources.pixels * pixelKm ** 2, 3)} km² in ${countOf(sources.pixels)} pixels of
      ${num(1000 * pixelKm)} m, with ${num(sources.residents, 3)} residents${sources.population === 'geonames' ? ' in its towns' : ''}. North is up.
      Coasts and borders are Natural Earth's, and imply no view of any claim.`,
    spec: mapChart({ ...legend, sites: 'transmitter' }, [panelOf(backdrop, classOfPixel)]),
    ...origin,
    stages: [ground ? 'census/terrain' : 'census/population', 'census/masts', 'census/places'],
  });
}

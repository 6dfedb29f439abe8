// The made-up lists of sites that take the place of the thesis's.
import type { OutputOf, Table } from '../../pipeline/index.js';
import { pickSites } from '../models/bands/stand-in-sites.js';
import { isWithin } from '../models/geography.js';
import type { Site } from '../models/hex-layout.js';
import { randomStream } from '../models/random/generator.js';
import { madeStations, ruralGrid, siteOf, type StationRow } from './local.js';
import type { Setup } from './params.js';
import type places from './places.stage.js';
import type population from './population.stage.js';

const SPACING_KM = { town: 0.5, rural: 5 };

/** Cells of the town, drawn by their residents. */
export function standInTownSites(
  seed: number,
  setup: Pick<Setup, 'stand_in_sites' | 'height_m' | 'eirp_dbm'>,
  cells: Table<OutputOf<typeof population>>,
): StationRow[] {
  const homes = cells.objects().map((cell) => ({ ...siteOf(cell), residents: cell.residents }));
  const random = randomStream(seed, 'sites');
  return madeStations(
    'stand-in',
    pickSites(random, homes, (cell) => cell.residents, setup.stand_in_sites, SPACING_KM.town),
    setup,
  );
}

/** Villages of the rural square, drawn at random. */
export function standInRuralSites(
  seed: number,
  setup: Pick<Setup, 'rural' | 'height_m' | 'eirp_dbm'>,
  towns: Table<OutputOf<typeof places>>,
): StationRow[] {
  const { side_km, largest_village, stand_in_sites } = setup.rural;
  const villages = towns
    .objects()
    .filter((place) => place.residents <= largest_village)
    .map(siteOf);
  const inSquare = (village: Site): number => Number(isWithin(ruralGrid(side_km), village));
  return madeStations(
    'stand-in',
    pickSites(randomStream(seed, 'rural'), villages, inSquare, stand_in_sites, SPACING_KM.rural),
    setup,
  );
}

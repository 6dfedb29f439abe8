// The default server's tiles have SRTM's format, but are a mosaic of many surveys, several of which require a credit.
import { markup, type Html } from '../../kit/html.js';

const ATTRIBUTION_URL = 'https://github.com/tilezen/joerd/blob/master/docs/attribution.md';

/** The name of their bucket on AWS. Its copy in Europe adds `-eu`. */
const isTerrainTiles = (urlTemplate: string): boolean => urlTemplate.includes('elevation-tiles-prod');

/** For a caption. Of another server's address, only the host is safe to show. */
export function tileCredit(urlTemplate: string): string {
  if (isTerrainTiles(urlTemplate)) return "Mapzen's Terrain Tiles";
  return `tiles from ${new URL(urlTemplate).hostname}`;
}

export function tileNote(urlTemplate: string): Html {
  const link = markup`<a href="${ATTRIBUTION_URL}">their attribution</a>`;
  return isTerrainTiles(urlTemplate)
    ? markup`<p>The terrain comes from Mapzen's Terrain Tiles, a mosaic of SRTM, 3DEP, GMTED2010, ETOPO1, EU-DEM and national
        surveys. Several of these require a credit: if you publish a map, include ${link}.</p>`
    : markup`<p>The terrain comes from ${tileCredit(urlTemplate)}. If you publish a map, credit them as that server asks. If
        they are a copy of Mapzen's Terrain Tiles, include ${link}.</p>`;
}

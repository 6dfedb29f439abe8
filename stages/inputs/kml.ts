// KML. This build of GDAL would drop its ExtendedData, which holds the attributes.
import { posix } from 'node:path';
import type { Element, Node } from '@xmldom/xmldom';
import { InputError, type InputFile } from '../../pipeline/index.js';
import { featuresOfJson, type Feature, type VectorOptions } from './geojson.js';
import { noSuchLayer } from './layers.js';
import { loadOnDemand } from './on-demand.js';
import { listed, quote } from './problems.js';
import { childrenOf, parseXml } from './xml.js';

/** How a placemark is drawn. Its `icon-offset` or `stroke-width` is no column of the user's. */
const STYLE = /^(style(Url|Hash)|(stroke|fill|icon|label)(-.*)?)$/;

interface Placed {
  /** The folders that hold it. */
  folders: string[];
  feature: { properties: Record<string, unknown> | null };
}

function foldersOf({ parentNode: parent }: Node): string[] {
  if (!parent) return [];
  const [label] = /^(Folder|Document)$/.test(parent.nodeName) ? childrenOf(parent, 'name') : [];
  return [...foldersOf(parent), ...(label?.textContent ? [label.textContent.trim()] : [])];
}

/** A KMZ may link to its own members, which are read in their turn. */
function placemarksOf(file: InputFile, members: InputFile[]): Placed[] {
  const document = parseXml(file, 'KML');
  const leadsOut = (link: Element): boolean => {
    const href = link.getElementsByTagName('href')[0]?.textContent?.trim() ?? '';
    const target = posix.join(posix.dirname(file.name), href);
    return !members.some(({ name }) => name === target);
  };
  if ([...document.getElementsByTagName('NetworkLink')].some(leadsOut)) {
    throw new InputError(
      `${file.name} points at another file or an address (a NetworkLink), which is never followed. Save the places themselves as KML.`,
    );
  }
  for (const list of document.getElementsByTagName('coordinates')) {
    // The converter would skip a bad position, and split one at a space after its comma.
    const text = (list.textContent ?? '').trim().replace(/\s*,\s*/g, ',');
    const isPosition = (item: string): boolean => /^[^,]+,[^,]/.test(item) && item.split(',').every((n) => !isNaN(+n));
    const bad = text.split(/\s+/).find((item) => item !== '' && !isPosition(item));
    if (bad) throw new InputError(`${file.name}: ${quote(bad)} is no position. KML needs longitude,latitude.`);
    list.textContent = text;
  }
  const { kml } = loadOnDemand('@tmcw/togeojson', () => import('@tmcw/togeojson'));
  // One for each placemark, and then the overlays.
  const { features } = kml(document) as { features: Placed['feature'][] };
  return [...document.getElementsByTagName('Placemark')].map((placemark, index) => {
    const properties = Object.entries(features[index]!.properties ?? {}).filter(([key]) => !STYLE.test(key));
    return {
      folders: foldersOf(placemark),
      feature: { ...features[index], properties: Object.fromEntries(properties) },
    };
  });
}

/** Folders are its layers, but as they mostly just sort the places, all are read unless one is named. */
export function readKml(name: string, files: InputFile[], options: VectorOptions): Feature[] {
  const all = files.flatMap((file) => placemarksOf(file, files));
  const folders = [...new Set(all.flatMap((placed) => placed.folders))];
  const wanted = options.layer === undefined ? undefined : String(options.layer).toLowerCase();
  const chosen = all.filter((placed) => !wanted || placed.folders.some((folder) => folder.toLowerCase() === wanted));
  if (wanted && chosen.length === 0) throw noSuchLayer(name, folders, options);
  options.onNote?.(`KML${folders.length > 1 ? `, from ${listed(wanted ? [wanted] : folders)}` : ''}`);
  const features = chosen.map(({ feature }) => feature);
  return featuresOfJson(name, { type: 'FeatureCollection', features }, { keepShortRings: options.keepShortRings });
}

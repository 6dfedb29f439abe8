// OpenStreetMap as XML or as Overpass JSON. GDAL builds the shapes, but it needs nodes, then ways, then relations,
// and Overpass may give them in any order or put the positions inside the ways. So they are first written out afresh.
import type { Element } from '@xmldom/xmldom';
import { InputError, type InputFile } from '../../pipeline/index.js';
import { quote } from './problems.js';
import { childrenOf, parseXml } from './xml.js';

interface Spot {
  lat?: number;
  lon?: number;
}

/** As Overpass JSON has it. */
interface OsmElement extends Spot {
  type: string;
  id?: number;
  ref?: number;
  role?: string;
  tags?: Record<string, string>;
  nodes?: number[];
  geometry?: (Spot | null)[];
  center?: Spot;
  members?: OsmElement[];
}

export interface Overpass {
  elements: OsmElement[];
  remark?: string;
}

export function isOverpass(root: unknown): root is Overpass {
  return Array.isArray((root as Partial<Overpass> | null)?.elements);
}

function elementOf(node: Element): OsmElement {
  const number = (of: Element, name: string): number | undefined =>
    of.hasAttribute(name) ? Number(of.getAttribute(name) || NaN) : undefined;
  const spotOf = (of: Element): Spot => ({ lat: number(of, 'lat'), lon: number(of, 'lon') });
  const corners = childrenOf(node, 'nd');
  return {
    type: node.getAttribute('type') ?? node.nodeName,
    id: number(node, 'id'),
    ref: number(node, 'ref'),
    role: node.getAttribute('role') ?? '',
    ...spotOf(node),
    tags: Object.fromEntries(childrenOf(node, 'tag').map((tag) => [tag.getAttribute('k')!, tag.getAttribute('v')!])),
    nodes: corners.map((corner) => number(corner, 'ref')!),
    geometry: corners.some((corner) => corner.hasAttribute('lat')) ? corners.map(spotOf) : undefined,
    center: childrenOf(node, 'center').map(spotOf)[0],
    members: childrenOf(node, 'member').map(elementOf),
  };
}

export function parseOsmXml(file: InputFile): Overpass {
  const root = parseXml(file, 'OpenStreetMap XML').documentElement!;
  // JOSM keeps what the user deleted, and marks it.
  const isLive = (node: Element): boolean =>
    node.getAttribute('action') !== 'delete' && node.getAttribute('visible') !== 'false';
  const elements = childrenOf(root, 'node', 'way', 'relation').filter(isLive).map(elementOf);
  return { elements, remark: childrenOf(root, 'remark')[0]?.textContent ?? undefined };
}

function attribute(value: unknown): string {
  return `"${String(value)
    .replace(/\p{Cc}/gu, ' ')
    .replace(/[&<"]/g, (mark) => `&#${mark.charCodeAt(0)};`)}"`;
}

function tagsXml({ tags }: Pick<OsmElement, 'tags'>): string {
  return Object.entries(tags ?? {})
    .map(([key, value]) => `<tag k=${attribute(key)} v=${attribute(value)}/>`)
    .join('');
}

/** A way or a relation that lacks some of its parts is left out, with a warning: GDAL would close it short. */
export function orderedOsm(
  name: string,
  { elements, remark }: Overpass,
  warn = (text: string) => console.warn(`warning: ${text}`),
): InputFile {
  if (/error/i.test(remark ?? '')) {
    throw new InputError(
      `${name} is incomplete, as Overpass says in it: ${quote(remark!.trim())}. Run the query again.`,
    );
  }
  const [nodes, ways, relations] = [[], [], []] as [string[], string[], string[]];
  const ofType = (type: string): OsmElement[] => {
    // Overpass repeats an element without its tags.
    const all = elements.filter((element) => element?.type === type);
    const byId = new Map(all.map((element) => [element.id, element]));
    for (const element of all) if (tagsXml(element)) byId.set(element.id, element);
    return [...byId.values()];
  };
  const addNode = ({ lat, lon }: Spot, tags = ''): number => {
    if (!(Math.abs(lat ?? NaN) <= 90 && Math.abs(lon ?? NaN) <= 180)) {
      throw new InputError(`${name} has a node at latitude ${quote(lat)}, longitude ${quote(lon)}. Export it again.`);
    }
    return nodes.push(`<node id="${nodes.length + 1}" lat="${Number(lat)}" lon="${Number(lon)}">${tags}</node>`);
  };
  const nodeIds = new Map(ofType('node').map((node) => [node.id, addNode(node, tagsXml(node))]));
  const spotIds = new Map<string, number>();
  const idAt = (spot: Spot | null): number | undefined => {
    if (spot?.lat === undefined) return undefined;
    const key = `${spot.lat} ${spot.lon}`;
    return spotIds.get(key) ?? spotIds.set(key, addNode(spot)).get(key);
  };
  const wayIds = new Set<number | undefined>();
  const addWay = (way: OsmElement, id = way.id): boolean => {
    const refs = way.geometry?.map(idAt) ?? way.nodes?.map((ref) => nodeIds.get(ref)) ?? [];
    if (refs.length === 0 || refs.includes(undefined)) return false;
    ways.push(`<way id=${attribute(id)}>${refs.map((ref) => `<nd ref="${ref}"/>`).join('')}${tagsXml(way)}</way>`);
    return Boolean(wayIds.add(id));
  };
  const addRelation = (relation: OsmElement): boolean => {
    const parts = (relation.members ?? []).filter(({ type }) => type === 'way');
    if (parts.length === 0 || !parts.every((part) => wayIds.has(part.ref) || addWay(part, part.ref))) return false;
    const members = parts.map(({ ref, role }) => `<member type="way" ref=${attribute(ref)} role=${attribute(role)}/>`);
    return (
      relations.push(`<relation id=${attribute(relation.id)}>${members.join('')}${tagsXml(relation)}</relation>`) > 0
    );
  };
  const areas = ofType('relation').filter(({ tags }) => ['multipolygon', 'boundary'].includes(tags?.type ?? ''));
  const partial = [...ofType('way').filter((way) => !addWay(way)), ...areas.filter((area) => !addRelation(area))];
  // `out center` gives a point in place of the shape.
  for (const element of partial) if (element.center) addNode(element.center, tagsXml(element));
  const lost = partial.filter(({ center }) => !center).length;
  if (lost > 0 && nodes.length === 0) {
    throw new InputError(`${name} has ways but not their nodes. End the Overpass query with \`out geom;\`.`);
  }
  if (lost > 0) warn(`${name}: ways and relations left out, as the file lacks parts of them: ${lost}.`);
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<osm version="0.6">',
    ...nodes,
    ...ways,
    ...relations,
    '</osm>',
  ];
  return { name, bytes: Buffer.from(lines.join('\n')) };
}

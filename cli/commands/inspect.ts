import { formatCsv } from '../../pipeline/formats/csv.js';
import { InputError } from '../../pipeline/errors/errors.js';
import { readManifest } from '../../pipeline/graph/manifest.js';
import { didYouMean } from '../../pipeline/errors/suggest.js';
import type { Inspector } from '../inspect/request.js';
import { inspectPopulation, inspectStations, inspectTransmitters } from '../inspect/tables.js';
import { openStudy, warn, type Invocation } from '../invocation.js';

// A plain table should not wait for the readers of maps.
const maps = () => import('../inspect/maps.js');

const INSPECTORS = new Map<string, { read: Inspector; topics: string[] }>([
  ['transmitters', { read: inspectTransmitters, topics: ['census'] }],
  ['stations', { read: inspectStations, topics: ['bands'] }],
  ['population', { read: inspectPopulation, topics: ['census', 'bands'] }],
  ['buildings', { read: async (request) => (await maps()).inspectBuildingFile(request), topics: ['hidden-node'] }],
  ['terrain', { read: async (request) => (await maps()).inspectTerrainFiles(request), topics: [] }],
]);

export default async function inspect(invocation: Invocation): Promise<number> {
  const [kind = '', ...paths] = invocation.args;
  const inspector = INSPECTORS.get(kind);
  if (!inspector) {
    const kinds = [...INSPECTORS.keys()];
    throw new InputError(`There is no kind \`${kind}\`.${didYouMean(kind, kinds)} The kinds are ${kinds.join(', ')}.`);
  }
  if (paths.length > 1 && kind !== 'terrain') {
    throw new InputError(
      `inspect ${kind} takes one file, but was given ${paths.length}. Quote a path that has spaces.`,
    );
  }
  const study = await openStudy(invocation, readManifest(invocation.installation.buildDir), warn, inspector.topics);
  const notes: string[] = [];
  const { header, rows } = await inspector.read({
    paths,
    study,
    flags: invocation.flags,
    note: (text) => notes.push(text),
  });
  for (const note of notes) console.error(`note: ${note}`);
  process.stdout.write(formatCsv(header, rows));
  return 0;
}

import { clipped, counted } from '../../pipeline/diff/format/phrases.js';
import { inFolder } from '../../pipeline/files/paths.js';
import { parseAddress } from '../../pipeline/queue/address.js';
import { openLink } from '../../pipeline/queue/link.js';
import { serveQueue, type WorkerEvent } from '../../pipeline/queue/serve.js';
import { openStudy, type Invocation } from '../invocation.js';
import { formatDuration } from '../wording.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

function describeEvent(event: WorkerEvent, label: string, threads: number): string {
  switch (event.kind) {
    case 'ready':
      return `Serving ${label} with ${counted(threads, 'thread')}.`;
    case 'disconnected':
      return `warning: lost the queue at ${label}; trying again until it is back`;
    case 'reconnected':
      return `Serving ${label} again.`;
    case 'fault':
      return `warning: ${event.reason}`;
    case 'done':
      return `done    ${event.stage}: ${counted(event.shards, 'shard')} in ${formatDuration(event.seconds)}`;
    case 'refused':
    case 'failed':
    case 'dropped':
      return `${event.kind.padEnd(8)}${clipped(event.stage)}: ${event.reason}`;
  }
}

/** The first signal lets the shards under way finish. A second one ends the process at once. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of SIGNALS) process.off(signal, stop);
      console.error('Stopping once the shards under way are done.');
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, stop);
  });
}

export default async function worker(invocation: Invocation): Promise<number> {
  const { flags, pool } = invocation;
  const address = parseAddress(flags.queue!);
  const study = await openStudy(invocation);

  const link = await openLink(address);

  const said = new Set<string>();
  const onEvent = (event: WorkerEvent): void => {
    const line = describeEvent(event, address.label, pool.size);
    if (!said.has(line)) console.error(line);
    if (event.kind === 'refused') said.add(line);
  };
  try {
    await inFolder(study.options.studyDir, () => serveQueue({ study, pool, link, onEvent }, stopSignal()));
    return 0;
  } finally {
    pool.close();
    await link.close([]);
  }
}

import { InputError } from '../pipeline/errors/errors.js';
import type { ShardQueue } from '../pipeline/execute/stage.js';
import { wholeNumberFlag, type Flags } from './flags.js';

const [DEFAULT_WAIT_S, MAX_WAIT_S] = [30, 7 * 24 * 3600];

/** Does `work` with the queue that `--queue` names, or with none. */
export async function withQueue<Value>(
  { queue, queueWait }: Flags,
  warn: (message: string) => void,
  work: (queue: ShardQueue | undefined) => Promise<Value>,
): Promise<Value> {
  if (queue === undefined) {
    if (queueWait !== undefined) throw new InputError('--queue-wait needs --queue.');
    return work(undefined);
  }
  const patienceS =
    queueWait === undefined ? DEFAULT_WAIT_S : wholeNumberFlag('--queue-wait', queueWait, 1, MAX_WAIT_S);
  const [{ parseAddress }, { Dispatcher }] = await Promise.all([
    import('../pipeline/queue/address.js'),
    import('../pipeline/queue/dispatch.js'),
  ]);
  const dispatcher = await Dispatcher.open(parseAddress(queue), { patienceS, warn });
  try {
    return await work(dispatcher);
  } finally {
    await dispatcher.close();
  }
}

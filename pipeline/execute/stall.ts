/** Thrown for a promise that is still pending when nothing is left that could settle it. */
export class Stalled extends Error {}

/** Node finds that a thread has nothing left to wait for only if no timer, socket or port of ours keeps it alive. */
export function unlessStalled<Value>(work: Value | Promise<Value>): Promise<Value> {
  let onStall: () => void;
  return new Promise<Value>((resolve, reject) => {
    const message = 'it can never finish: it awaits a promise that nothing is left to settle';
    onStall = () => void setImmediate(reject, new Stalled(`${message}. Look for a missing call of \`resolve\``));
    process.once('beforeExit', onStall);
    Promise.resolve(work).then(resolve, reject);
  }).finally(() => process.off('beforeExit', onStall));
}

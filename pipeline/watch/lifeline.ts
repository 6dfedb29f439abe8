/** Set in the environment of a run that `watch` starts. */
export const WATCHED_VARIABLE = 'SPECTRUMLAB_WATCHED';

/** Such a run ends when its channel to `watch` closes, as it does even if `watch` is killed. */
export function endWithWatch(): void {
  if (!process.send || !process.env[WATCHED_VARIABLE]) return;
  const end = (): void => void process.kill(process.pid, 'SIGKILL');
  if (!process.connected) end();
  process.once('disconnect', end).channel?.unref();
}

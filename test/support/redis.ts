import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { which } from 'zx';
import { scratchDir } from './cli.js';

const executable = which.sync('redis-server', { nothrow: true });

/** In CI a missing Redis fails the tests instead. */
export const skipRedis = !executable && !process.env.CI;
if (skipRedis) console.warn('Skipping the queue tests: put redis-server on PATH.');

export const PASSWORD = 'open/sesame#7';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Resolves once the stream has carried `text`; call it before that can happen. */
export function untilSaid(stream, text) {
  return new Promise((resolve, reject) => {
    let said = '';
    stream.on('data', (chunk) => (said += chunk).includes(text) && resolve(said));
    stream.on('close', () => reject(new Error(`It ended without "${text}":\n${said}`)));
  });
}

/** A Redis for one test, on loopback, with a password and nothing on disk. */
export async function startRedis(port = undefined) {
  if (!executable) throw new Error('redis-server is needed in CI.');
  port ??= await freePort();
  const settings = { bind: '127.0.0.1', port, requirepass: PASSWORD, save: '', dir: scratchDir() };
  const server = spawn(
    executable,
    Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]),
  );
  const ended = once(server, 'close');
  const stop = async () => server.kill('SIGKILL') && ended;
  onTestFinished(stop);
  await untilSaid(server.stdout, 'Ready to accept connections');
  const label = `redis://127.0.0.1:${port}`;
  return { port, stop, label, url: label.replace('//', `//:${encodeURIComponent(PASSWORD)}@`) };
}

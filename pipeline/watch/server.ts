import { readFileSync, realpathSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { describeError, errorCode, InputError } from '../errors/errors.js';
import { EVENTS_PATH, WAITING_PAGE, withLiveScript, type LiveState } from './page.js';

const HOST = '127.0.0.1';
const USUAL_PORT = 4300;
/** Only local host names are served, which blocks DNS rebinding. Any port is allowed, so that forwarding works. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;
const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.json': 'application/json',
  '.css': 'text/css',
  '.js': 'text/javascript',
};

/** Serves the report and the results to this machine alone, and tells each open page of every change of state. */
export class ReportServer {
  readonly #artifactsDir: string;
  readonly #server = createServer((request, response) => this.#answer(request, response));
  readonly #listeners = new Set<ServerResponse>();
  #state: LiveState = { version: '', isRunning: true, errors: [] };

  constructor(artifactsDir: string) {
    this.#artifactsDir = artifactsDir;
  }

  /** Gives the report's address. With no port, it takes the usual one or else any. */
  async listen(port?: number): Promise<string> {
    try {
      await new Promise<void>((resolve, reject) =>
        this.#server.once('error', reject).listen(port ?? USUAL_PORT, HOST, resolve),
      );
    } catch (error) {
      if (port === undefined) return this.listen(0);
      const why = errorCode(error) === 'EADDRINUSE' ? 'it is in use' : describeError(error);
      throw new InputError(`--port ${port}: ${why}. Choose another, or leave the flag out.`);
    }
    return `http://${HOST}:${(this.#server.address() as AddressInfo).port}/`;
  }

  update(change: Partial<LiveState>): void {
    this.#state = { ...this.#state, ...change };
    for (const listener of this.#listeners) this.#tell(listener);
  }

  close(): void {
    this.#server.close();
    this.#server.closeAllConnections();
  }

  #tell(listener: ServerResponse): void {
    listener.write(`data: ${JSON.stringify(this.#state)}\n\n`);
  }

  #answer({ method, headers, url = '/' }: IncomingMessage, response: ServerResponse): void {
    const start = (status: number, type = 'text/plain; charset=utf-8'): ServerResponse =>
      response.writeHead(status, {
        'content-type': type,
        'cache-control': 'no-store',
        'x-content-type-options': 'nosniff',
      });
    const path = url.replace(/\?.*/s, '').replace(/^\/$/, '/index.html');
    if (!LOOPBACK_HOST.test(headers.host ?? '')) start(403).end('Open the report as 127.0.0.1 or localhost.\n');
    else if (method !== 'GET' && method !== 'HEAD') start(405).end('The report can only be read.\n');
    else if (path === EVENTS_PATH) {
      this.#listeners.add(response.on('close', () => this.#listeners.delete(response)));
      this.#tell(start(200, 'text/event-stream'));
    } else if (path === '/index.html') {
      const page = this.#read(path)?.toString() ?? WAITING_PAGE;
      start(200, CONTENT_TYPES['.html']).end(withLiveScript(page, this.#state.version));
    } else {
      const bytes = this.#read(path);
      if (bytes) start(200, CONTENT_TYPES[extname(path)]).end(bytes);
      else start(404).end('There is no such file in the report.\n');
    }
  }

  /** The report lies at the root, so that its links to `../results/` land on `/results/`. */
  #read(urlPath: string): Buffer | undefined {
    const [folder, rest] = urlPath.startsWith('/results/')
      ? ['results', urlPath.slice('/results'.length)]
      : ['report', urlPath];
    try {
      const root = join(realpathSync(join(this.#artifactsDir, folder)), '/');
      const file = realpathSync(join(root, decodeURIComponent(rest)));
      return file.startsWith(root) ? readFileSync(file) : undefined;
    } catch {
      return undefined;
    }
  }
}

// Parses the address of Redis. No message built from it contains the password.
import { InputError } from '../errors/errors.js';

const DEFAULT_PORT = 6379;
const PASSWORD_VARIABLE = 'SPECTRUMLAB_QUEUE_PASSWORD';

export interface Address {
  /** The URL without its user and password. */
  label: string;
  options: { host: string; port: number; db: number; username?: string; password?: string; tls?: object };
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function parseAddress(text: string, env: NodeJS.ProcessEnv = process.env): Address {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (
    !url ||
    !/^rediss?:$/.test(url.protocol) ||
    !url.hostname ||
    !/^\/?\d{0,5}$/.test(url.pathname + url.search + url.hash)
  ) {
    throw new InputError(
      '--queue must be a URL such as redis://host:6379, or rediss://user:password@host:6380/2. ' +
        `Percent-encode a password that has / ? or #, or put it in ${PASSWORD_VARIABLE}.`,
    );
  }
  const [port, db] = [Number(url.port || DEFAULT_PORT), Number(url.pathname.slice(1))];
  return {
    label: `${url.protocol}//${url.hostname}:${port}${db > 0 ? `/${db}` : ''}`,
    options: {
      host: url.hostname.replace(/^\[(.*)\]$/, '$1'),
      port,
      db,
      username: decoded(url.username) || undefined,
      password: decoded(url.password) || env[PASSWORD_VARIABLE] || undefined,
      tls: url.protocol === 'rediss:' ? {} : undefined,
    },
  };
}

/** What went wrong with Redis. The error itself must not be passed on: it may hold the command that logged in. */
export function describeFault({ options: { password } }: Address, error: unknown): string {
  const { code = '', message = '' } = error as NodeJS.ErrnoException;
  if (code === 'ECONNREFUSED') return 'nothing listens there. Start redis-server, or check the host and port';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'there is no such host. Check its name';
  if (code === 'ETIMEDOUT') return 'it does not answer. Check the host, the port and the firewall';
  if (message.startsWith('NOAUTH')) return `it wants a password. Put that in ${PASSWORD_VARIABLE}`;
  if (/^WRONGPASS|invalid password/.test(message)) return 'it refused the user or password';
  const text = password ? message.replaceAll(password, '***') : message;
  return text.trim().replace(/\.$/, '') || code;
}

import { InputError } from '../../pipeline/index.js';

const MAX_SHOWN = 12;
/** Past this many the file is of another kind, and reading on would only keep the user waiting. */
const MAX_COUNTED = 1000;
const MAX_QUOTED = 40;

/** A value from a file, short and with its control characters escaped, for a message. */
export function quote(value: unknown): string {
  if (value === '' || value === null || value === undefined) return 'empty';
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'an object';
  const text = JSON.stringify(value);
  return text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}...` : text;
}

/** Gathers the faults of a file, so that one error tells of them all. */
export class Problems {
  readonly #messages = new Set<string>();
  readonly #advice: string[];

  /** `advice` closes the list. */
  constructor(advice?: string) {
    this.#advice = advice === undefined ? [] : [advice];
  }

  add(message: string): void {
    if (this.#messages.add(message).size >= MAX_COUNTED) this.throwIfAny();
  }

  /** Runs `read`, and keeps an InputError of its as a fault at `place`. */
  attempt<Value>(place: string, read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.add(`${place}: ${error.message}`);
      return undefined;
    }
  }

  throwIfAny(): void {
    const { size } = this.#messages;
    if (size === 0) return;
    const more = size > MAX_SHOWN ? [`...and ${size >= MAX_COUNTED ? 'at least ' : ''}${size - MAX_SHOWN} more.`] : [];
    throw new InputError([...[...this.#messages].slice(0, MAX_SHOWN), ...more, ...this.#advice].join('\n'));
  }
}

/** The first few rows, by their lines. */
export function linesOf(rows: readonly { line: number | null }[], most = 20): string {
  const lines = [...new Set(rows.map(({ line }) => line))];
  return `line${lines.length > 1 ? 's' : ''} ${lines.slice(0, most).join(', ')}${lines.length > most ? ' and more' : ''}`;
}

/** Headings or names in backquotes, the first few of them. */
export function listed(names: readonly string[], most = 20): string {
  const shown = names.slice(0, most).map((name) => `\`${name.replace(/[\s\p{Cc}]+/gu, ' ').slice(0, MAX_QUOTED)}\``);
  return shown.join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

/** A format's key in backquotes. `format` is empty where its keys stand alone. */
export function keyName(format: string | undefined, key: string): string {
  return `\`${format ? `${format}.` : ''}${key}\``;
}

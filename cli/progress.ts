import { formatDuration } from './wording.js';

const BAR_WIDTH = 20;
const MAX_BARS = 6;
/** Writing every line at once would cost more than a quick stage does. */
const PAUSE_MS = 30;

interface Bar {
  startMs: number;
  doneAtStart: number;
  done: number;
  total: number;
}

function drawBar(name: string, { startMs, doneAtStart, done, total }: Bar): string {
  const filled = Math.floor((BAR_WIDTH * done) / total);
  const secondsEach = (performance.now() - startMs) / 1000 / (done - doneAtStart);
  const left = done > doneAtStart ? `, ${formatDuration(secondsEach * (total - done))} left` : '';
  return `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${name} ${done}/${total}${left}`;
}

/** Lines on standard error. A terminal also gets a bar for each job under way, kept below the lines. */
export class Progress {
  readonly #isTerminal = process.stderr.isTTY && process.env.TERM !== 'dumb';
  readonly #bars = new Map<string, Bar>();
  #linesDrawn = 0;
  #unwritten = '';
  #pause: NodeJS.Timeout | undefined;

  /** Lines logged in quick succession are buffered and written together. `flush` writes them at once. */
  log(line: string): void {
    this.#unwritten += `${line}\n`;
    if (this.#pause) return;
    this.flush();
    this.#pause = setTimeout(() => this.flush(), PAUSE_MS);
  }

  warn(message: string): void {
    this.log(`warning: ${message}`);
    this.flush();
  }

  flush(): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    if (this.#unwritten) this.#redraw();
  }

  update(name: string, done: number, total: number): void {
    if (!this.#isTerminal || total === 0) return;
    const start = this.#bars.get(name) ?? { startMs: performance.now(), doneAtStart: done };
    this.#bars.set(name, { ...start, done, total });
    this.#redraw();
  }

  remove(name: string): void {
    if (this.#bars.delete(name)) this.#redraw();
  }

  #redraw(): void {
    const erase = this.#linesDrawn > 0 ? `\x1b[${this.#linesDrawn}F\x1b[J` : '';
    // A bar that wrapped would throw off the count of lines to erase.
    const width = (process.stderr.columns || 80) - 1;
    const lines = [...this.#bars].slice(0, MAX_BARS).map(([name, bar]) => `${drawBar(name, bar).slice(0, width)}\n`);
    this.#linesDrawn = lines.length;
    process.stderr.write(erase + this.#unwritten + lines.join(''));
    this.#unwritten = '';
  }
}

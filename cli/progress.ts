import { formatDuration } from './wording.js';

const BAR_WIDTH = 20;
const MAX_BARS = 6;
/** Writing every line at once would cost more than a quick stage does. */
const PAUSE_MS = 30;
/** After this much silence, a line names what is still under way. The wait doubles each time, up to the second figure. */
const [FIRST_REMINDER_MS, LAST_REMINDER_MS] = [10_000, 60_000];

interface Bar {
  startMs: number;
  doneAtStart: number;
  done: number;
  total: number;
}

function timeLeft({ startMs, doneAtStart, done, total }: Bar): string {
  const secondsEach = (performance.now() - startMs) / 1000 / (done - doneAtStart);
  return done > doneAtStart ? `, ${formatDuration(secondsEach * (total - done))} left` : '';
}

function drawBar(name: string, bar: Bar): string {
  const filled = Math.floor((BAR_WIDTH * bar.done) / bar.total);
  return `${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${name} ${bar.done}/${bar.total}${timeLeft(bar)}`;
}

/** Lines on standard error. A terminal also gets a bar for each job under way, kept below the lines. */
export class Progress {
  readonly #isTerminal = process.stderr.isTTY && process.env.TERM !== 'dumb';
  readonly #bars = new Map<string, Bar>();
  #linesDrawn = 0;
  #unwritten = '';
  #pause: NodeJS.Timeout | undefined;
  readonly #underWay = new Map<string, { startMs: number; shards?: Bar }>();
  #reminder: NodeJS.Timeout | undefined;

  /** Lines logged in quick succession are buffered and written together. `flush` writes them at once. */
  log(line: string): void {
    this.#unwritten += `${line}\n`;
    this.#remindIn(FIRST_REMINDER_MS);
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

  /** Until it is removed, the job is named whenever the output has been silent for long. */
  begin(name: string): void {
    this.#underWay.set(name, { startMs: performance.now() });
    if (!this.#reminder) this.#remindIn(FIRST_REMINDER_MS);
  }

  update(name: string, done: number, total: number): void {
    const job = this.#underWay.get(name);
    if (total === 0) return;
    const start = job?.shards ?? this.#bars.get(name) ?? { startMs: performance.now(), doneAtStart: done };
    if (job) job.shards = { ...start, done, total };
    if (!this.#isTerminal) return;
    this.#bars.set(name, { ...start, done, total });
    this.#redraw();
  }

  remove(name: string): void {
    this.#underWay.delete(name);
    if (this.#bars.delete(name)) this.#redraw();
  }

  #remindIn(delayMs: number): void {
    clearTimeout(this.#reminder);
    this.#reminder = setTimeout(() => {
      const unseen = [...this.#underWay].filter(([name]) => !this.#bars.has(name));
      // Of so many, most only wait for their turn.
      const isCrowded = unseen.length > MAX_BARS;
      if (isCrowded) this.log(`waiting ${unseen[0]![0]} and ${unseen.length - 1} other stages`);
      for (const [name, { startMs, shards }] of isCrowded ? [] : unseen) {
        const count = shards
          ? `, ${shards.done} of ${shards.total} shards done${shards.done < shards.total ? timeLeft(shards) : ''}`
          : '';
        this.log(`waiting ${name}: not finished after ${formatDuration((performance.now() - startMs) / 1000)}${count}`);
      }
      this.flush();
      this.#remindIn(Math.min(2 * delayMs, LAST_REMINDER_MS));
    }, delayMs).unref();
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

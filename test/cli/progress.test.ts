import { afterEach, expect, it, vi } from 'vitest';
import { Progress } from '../../cli/progress.js';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

function outputOfAQuarterDone(isTTY) {
  let output = '';
  vi.stubGlobal('process', { env: {}, stderr: { isTTY, columns: 80, write: (text) => (output += text) } });
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  const progress = new Progress();
  progress.update('a/b', 0, 8);
  clock.mockReturnValue(2000);
  progress.update('a/b', 2, 8);
  progress.log('a line');
  vi.unstubAllGlobals();
  return output;
}

it('a terminal gets a bar with the time left, below the lines', () => {
  expect(outputOfAQuarterDone(true).split('\x1b[J').at(-1)).toBe(
    `a line\n${'█'.repeat(5)}${'░'.repeat(15)} a/b 2/8, 6.0 s left\n`,
  );
});

it('a pipe gets the lines alone', () => {
  expect(outputOfAQuarterDone(false)).toBe('a line\n');
});

it('after a silence, a few stages get a line each, and many share one', () => {
  vi.useFakeTimers();
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const progress = new Progress();
  for (const name of 'abcdefg') progress.begin(name);
  vi.advanceTimersByTime(10_000);
  for (const name of 'acdfg') progress.remove(name);
  vi.advanceTimersByTime(20_000);
  vi.useRealTimers();
  expect(write.mock.calls.join('').replace(/: not finished after .*/g, '')).toBe(
    'waiting a and 6 other stages\nwaiting b\nwaiting e\n',
  );
});

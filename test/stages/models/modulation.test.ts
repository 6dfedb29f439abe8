import { expect, it } from 'vitest';
import { modulationName, symbolMoment } from '../../../stages/models/modulation.js';
import { expectClose } from '../../support/numbers.js';

it.each([16, 64, 256])('square %i-QAM has unit power and the fourth moment (7M - 13) / (5M - 5)', (size) => {
  expectClose(symbolMoment(`${size}qam`, 1), 1);
  expectClose(symbolMoment(`${size}qam`, 2), (7 * size - 13) / (5 * size - 5));
});

// DVB-S2 at rate 9/10 has 4 + 12 symbols at radii 1 and 2.57, or 4 + 12 + 16 at 1, 2.53 and 4.3.
it.each([
  ['psk', 1],
  ['16apsk', (4 + 12 * 2.57) / Math.sqrt(16 * (4 + 12 * 6.6049))],
  ['32apsk', (4 + 12 * 2.53 + 16 * 4.3) / Math.sqrt(32 * (4 + 12 * 6.4009 + 16 * 18.49))],
])('%s has the mean amplitude of its rings', (name, amplitude) => expectClose(symbolMoment(name, 0.5), amplitude));

it('a name is printed as in the thesis', () => {
  expect(['psk', '256qam', '16apsk'].map(modulationName)).toEqual(['PSK', '256-QAM', '16-APSK']);
});

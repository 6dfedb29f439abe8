import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeFault, parseAddress } from '../../../pipeline/queue/address.js';
import { reasonToRefuse } from '../../../pipeline/queue/refusal.js';

it('reads the parts of a URL, and the password from the environment', () => {
  expect(parseAddress('redis://head', { SPECTRUMLAB_QUEUE_PASSWORD: 'p' })).toEqual({
    label: 'redis://head:6379',
    options: { host: 'head', port: 6379, db: 0, password: 'p' },
  });
  expect(parseAddress('rediss://me:100%@[::1]:7000/2', {})).toEqual({
    label: 'rediss://[::1]:7000/2',
    options: { host: '::1', port: 7000, db: 2, username: 'me', password: '100%', tls: {} },
  });
});

it('reads any percent-encoded password, and keeps it out of labels and faults', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (tail) => {
      const password = `secret${tail}`;
      const address = parseAddress(`redis://:${encodeURIComponent(password)}@head:1`, {});
      expect(address).toMatchObject({ label: 'redis://head:1', options: { password } });
      expect(describeFault(address, new Error(`ERR unknown command AUTH '${password}'`))).not.toContain('secret');
    }),
  );
});

it.each([
  '',
  'head:6379',
  'http://:secret@head',
  'redis://',
  'redis://:secret/x@head',
  'redis://me:12#secret@head',
  'redis://head/secret',
])('refuses %j without quoting it', (text) =>
  expect(() => parseAddress(text, {})).toThrow(/^--queue must be a URL(?!.*secret)/),
);

it('refuses on any part of the code key, and says which', () => {
  const own = { stage: 'a/b', code: '1', runner: '1', packages: { arquero: '8.0.3' }, node: '20' };
  expect(reasonToRefuse(own, { ...own })).toBeUndefined();
  expect(reasonToRefuse(own, undefined)).toContain('no such stage');
  expect(reasonToRefuse({ ...own, code: '2' }, own)).toMatch(/by the stage's code$/);
  expect(reasonToRefuse({ ...own, runner: '2' }, own)).toMatch(/by the version of spectrumlab$/);
  expect(reasonToRefuse({ ...own, node: '22', packages: { arquero: '9.0.0' } }, own)).toMatch(
    /by arquero \(9.0.0 against 8.0.3\) and Node \(22 against 20\)$/,
  );
});

import { readFileSync } from 'node:fs';
import { escape, from, fromCSV } from 'arquero';
import { expect, test } from 'vitest';
import { findings } from '../../report/chapters/scorecard/findings.js';

const CHAPTERS = { interference: 1, coverage: 2, rate: 3, asep: 4, coexistence: 5, census: 6, 'hidden-node': 6 };
const published = (topic) =>
  fromCSV(readFileSync(`artifacts/results/scorecard/${topic}.csv`, 'utf8'), { parse: { id: String } });
const scorecard = from(
  Object.entries(CHAPTERS).flatMap(([topic, chapter]) =>
    published(topic)
      .objects()
      .map((entry) => ({ chapter, ...entry })),
  ),
);
const people = published('census')
  .objects()
  .find(({ id }) => id.startsWith('population/'));
const [height_m, threshold_dbm, over_mhz] = people.id.split('/').slice(1).map(Number);
const textOf = (entries) => findings(entries, [{ of: 'population', height_m, threshold_dbm, over_mhz }], 12).markup;
const count = (text, phrase) => text.split(phrase).length - 1;

test('rewording the entries changes no finding', () => {
  const reworded = scorecard.derive({
    cause: () => 'Other words.',
    item: () => 'Other words',
    // Chapter 3's limit is quoted whole.
    ours: escape(({ chapter, ours }) => (chapter === 3 ? ours : 'other words (your data)')),
  });
  expect(textOf(reworded)).toBe(textOf(scorecard));
  expect(count(textOf(reworded), 'Stand-in data')).toBe(2);
});

test('the label and the numbers of a finding come from the columns', () => {
  const text = textOf(scorecard.derive({ basis: () => 'real data', our_value: () => 41.26 }));
  expect([count(text, 'Stand-in data'), count(text, "This study's data")]).toEqual([0, 2]);
  expect(text).toContain('LTE needs 41.3 km');
  expect(text).toContain('41.3 % of locations and 41.3 % of residents');
  expect(text).toContain('a signal 41 dB weaker');
});

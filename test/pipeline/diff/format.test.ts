import { expect, it } from 'vitest';
import { formatMarkdown } from '../../../pipeline/diff/format/markdown.js';
import { describePair } from '../../../pipeline/diff/format/phrases.js';
import { formatText } from '../../../pipeline/diff/format/text.js';
import { column } from '../../../pipeline/index.js';
import { compare, estimated, scorecard, table } from './snapshots.js';

it('opens with the reading, the cause and the verdicts', () => {
  const changes = compare(
    { ...estimated([0, 0]), ...scorecard('100', 'reproduced') },
    { ...estimated([-20, 1], { 'a.alpha': 3.5 }), ...scorecard('80', 'differs', { 'a.alpha': 3.5 }) },
  );
  expect(formatMarkdown(changes).split('<details>')[0]).toBe(`## Results: changed

1 parameter changed, 2 tables changed, 1 verdict flipped.

### Parameters

- \`a.alpha\`: 4 → **3.5**

### Verdicts flipped

| Stage | Row | Verdict |
| --- | --- | --- |
| \`scorecard/a\` | The peak | reproduced → **differs** |

### Tables

| Stage | Verdict | What moved | Largest move |
| --- | --- | --- | --- |
| \`a/curve\` | **changed** | 1 of 2 estimates beyond noise | \`y\` 100 → 80 (−20 %, 14 σ) at \`x=0\` |
| \`scorecard/a\` | **changed** | 1 value moved; 1 verdict flipped |  |

`);
});

it('fits a comment however much changed, and says what it left out', () => {
  const columns = { name: column.text(), text: column.text(), verdict: column.verdict() };
  const study = (mark) => {
    const rows = Array.from({ length: 8 }, (_, i) => ({
      name: `${i}${'|'.repeat(200)}`,
      text: mark.repeat(300),
      verdict: `${i}${mark.repeat(300)}`,
    }));
    const tables = Array.from({ length: 70 }, (_, i) =>
      table(`topic/s${i}`, columns, ['name'], rows, { [`topic.p${i}`]: mark.repeat(300) }),
    );
    return Object.assign({}, ...tables);
  };
  const markdown = formatMarkdown(compare(study('語'), study('*')));
  expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(64_000);
  expect(markdown).toContain('70 tables changed, 560 verdicts flipped');
  expect(markdown).toMatch(/\d+ more: see --format json/);
  expect(markdown.split('<details>').length).toBe(markdown.split('</details>').length);
});

it("keeps users' text as text", () => {
  const text = '<b>a|b</b> `c` [d](e) ![f] @g #1 *h* $i$ www.example.com https://example.com\n# j \x1b[2J';
  const named = (value) =>
    table('a/<t>', { site: column.text(), note: column.text() }, ['site'], [{ site: 'x|`y`', note: value }]);
  const changes = compare(named('plain'), named(text));
  const markdown = formatMarkdown(changes);
  expect(markdown).toContain(
    String.raw`| site=x\|\`y\` | ${'`note`'} | plain | \<b\>a\|b\</b\> \`c\` [d\](e) !\[f] @&#8203;g #&#8203;1 \*h\* \$i\$ www\.example.com https\://example.com # j  [2J |`,
  );
  expect(markdown).toContain('<summary><code>a/&#60;t&#62;</code>');
  expect(formatText(changes)).not.toContain('\x1b');
});

it('shows enough of two values to tell them apart', () => {
  expect(describePair(0.123456, 0.654321)).toEqual(['0.1235', '0.6543']);
  expect(describePair(0.123456, 0.123459)).toEqual(['0.123456', '0.123459']);
  const long = Array.from({ length: 200 }, (_, index) => index);
  expect(describePair(long, long.with(150, -7))).toEqual([
    expect.stringContaining('149, 150, 151'),
    expect.stringContaining('149, -7, 151'),
  ]);
});

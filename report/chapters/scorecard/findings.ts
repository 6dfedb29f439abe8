// Each chapter in a sentence or two. A sentence is there only if this run's scorecard bears it out.
import type { Table } from '../../../pipeline/index.js';
import { freeSpectrum, shareId, type Share } from '../../../stages/scorecard/shares.js';
import { fixed } from '../../../stages/shared/numbers.js';
import { having } from '../../../stages/shared/tables.js';
import { markup, type Content, type Html } from '../../kit/html.js';
import type { Entry } from './listing.js';

type Finding = [anchor: string, title: string, ...sentences: Content[]];

const STAND_IN = markup`<span class="origin stand-in">Stand-in data</span>`;
const OWN_DATA = markup`<span class="origin real">This study's data, not the thesis's</span>`;
const labelOf = (entries: readonly Entry[]): Content =>
  entries.length > 0 && (entries.every(({ basis }) => basis === 'real data') ? OWN_DATA : STAND_IN);

function entryOf(entries: Table<Entry>, chapter: number, id: string): Entry | undefined {
  const [entry] = entries.filter(having({ chapter, id }));
  return entry;
}

function theory(entries: Table<Entry>): Finding[] {
  const hold = (chapter: number, ...ids: string[]): boolean =>
    ids.every((id) => entryOf(entries, chapter, id)?.verdict === 'reproduced');
  const limit = entryOf(entries, 3, 'limit');
  return [
    [
      'chapter-1',
      '1 Interference',
      hold(1, 'agreement') && 'The power summed from randomly placed transmitters has a closed form.',
      hold(1, 'mgf/fading') && 'The kind of fading hardly changes it.',
    ],
    [
      'chapter-2',
      '2 Coverage',
      hold(2, 'bound/snr', 'density') &&
        'More power or more base stations raise coverage only up to a ceiling that interference sets.',
    ],
    [
      'chapter-3',
      '3 Rate',
      limit && `At high SNR the rate levels off, at ${limit.ours} nats/s/Hz for a path-loss exponent of 4.`,
      entryOf(entries, 3, 'alpha')?.verdict === 'differs' &&
        'A larger exponent does not always help, though the thesis says so.',
    ],
    [
      'chapter-4',
      '4 Symbol errors',
      hold(4, 'floor/fixed', 'floor/tracking') && 'Errors reach a floor only if the interferers raise their power too.',
      hold(4, 'timing/bound', 'timing/tight') && 'Their timing matters little.',
    ],
  ];
}

function television(entries: Table<Entry>): Finding[] {
  const [target, outdoor, brick] = ['target', 'ratio/outdoor', 'ratio/brick'].map((id) => entryOf(entries, 5, id));
  const cells = entries.filter((entry) => entry.group === 'coverage lost');
  const missed = cells.filter((entry) => entry.verdict !== 'reproduced').numRows();
  // Where the sweep does not hold the distance, the entry gives a bound in words.
  const distance = target?.our_value ? `${fixed(target.our_value, 1)} km` : target?.ours;
  return [
    [
      'chapter-5',
      '5 Television and LTE',
      target && `LTE needs ${distance} from a TV mast on its channel (thesis: ${target.printed}).`,
      missed > 0 &&
        `Read as written, ${missed} of ${cells.numRows()} printed values for lost TV coverage do not come out.`,
    ],
    [
      'chapter-5.4',
      '5.4 The 800 MHz band',
      outdoor &&
        brick &&
        `A cell reaches ${outdoor.ours} times as far as at 2100 MHz, and ${brick.ours} times through brick (thesis: ${outdoor.printed} and ${brick.printed}).`,
    ],
  ];
}

function whiteSpace(entries: Table<Entry>, shares: readonly Share[]): Finding[] {
  const share = shares.find((stated) => stated.of === 'population' && entryOf(entries, 6, shareId(stated)));
  const people = share && entryOf(entries, 6, shareId(share));
  const places = share && entryOf(entries, 6, shareId({ ...share, of: 'locations' }));
  const margins = entries.filter((entry) => entry.group === 'ray-traced margin at 99 %');
  const span = (column: 'our_value' | 'printed_value'): string => {
    const values = margins.array(column) as number[];
    const ends = new Set([Math.min(...values), Math.max(...values)].map((value) => fixed(value, 0)));
    return `${[...ends].join(' to ')} dB`;
  };
  return [
    [
      'chapter-6',
      '6.1 White space',
      people &&
        places &&
        `${fixed(places.our_value!, 1)} % of locations and ${fixed(people.our_value!, 1)} % of residents have ${freeSpectrum(share)} (thesis: ${places.printed} and ${people.printed}).`,
      labelOf(people ? [people] : []),
    ],
    [
      'chapter-6.2',
      '6.2 The hidden node',
      margins.numRows() > 0 &&
        `To protect 99 % of TV aerials, a sensor must hear a signal ${span('our_value')} weaker than theirs (thesis: ${span('printed_value')}).`,
      labelOf([...margins]),
    ],
  ];
}

/** `reachDeg` is how far from its axis the dish of chapter 7 meets its target. */
export function findings(scorecard: Table<Entry>, shares: readonly Share[], reachDeg: number | null): Html {
  const entries = scorecard.filter((entry) => entry.verdict !== 'not tested');
  const misprints = entries.filter(having({ group: 'erratum', verdict: 'misprint' })).numRows();
  const reach =
    reachDeg === null
      ? 'at no angle'
      : reachDeg === 180
        ? 'at every angle'
        : `only within ${fixed(reachDeg, 0)}° of its axis`;
  const all: Finding[] = [
    ...theory(entries),
    ...television(entries),
    ...whiteSpace(entries, shares),
    [
      'chapter-7',
      '7 Sensing through a dish',
      `At our assumed settings, a satellite dish reliably hears a ground transmitter ${reach}.`,
    ],
    [
      'errata',
      'Errata',
      `${misprints} formulas give wrong numbers as printed. This report lists them, and uses the mended forms.`,
    ],
  ];
  const items = all.map(([anchor, title, ...sentences]) => {
    const text = sentences.some(Boolean)
      ? sentences.map((sentence) => markup`${sentence} `)
      : "These configs depart from the thesis's case: see the chapter.";
    return markup`<li><a href="#${anchor}">${title}</a> ${text}</li>`;
  });
  return markup`<ul class="findings">${items}</ul>`;
}

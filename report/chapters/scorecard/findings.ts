// Each chapter in a sentence or two. A sentence is there only if this run's scorecard bears it out.
import { fixed } from '../../../stages/shared/numbers.js';
import { markup, type Content, type Html } from '../../kit/html.js';
import type { Entry } from './listing.js';

type Finding = [anchor: string, title: string, ...sentences: Content[]];

/** The lines of one chapter's scorecard. */
class Scores {
  readonly #entries: Entry[];

  constructor(entries: readonly Entry[], chapter: number) {
    this.#entries = entries.filter((entry) => entry.chapter === chapter && entry.verdict !== 'not tested');
  }

  all(id: RegExp): Entry[] {
    return this.#entries.filter((entry) => id.test(entry.id));
  }

  one(id: string): Entry | undefined {
    return this.#entries.find((entry) => entry.id === id);
  }

  hold(...ids: string[]): boolean {
    return ids.every((id) => this.one(id)?.verdict === 'reproduced');
  }

  fails(id: string): boolean {
    return this.one(id)?.verdict === 'differs';
  }
}

const STAND_IN = markup`<span class="origin stand-in">Stand-in data</span>`;
const OWN_DATA = markup`<span class="origin real">This study's data, not the thesis's</span>`;
const labelOf = (entries: readonly Entry[]): Content =>
  entries.length > 0 && (entries.some(({ ours }) => /\(stand-in (data|buildings)\)$/.test(ours)) ? STAND_IN : OWN_DATA);
/** Without the interval or the source that follows in brackets. */
const bare = ({ ours }: Entry): string => ours.replace(/ \(.*?\)/, '');

function theory(entries: readonly Entry[]): Finding[] {
  const [one, two, three, four] = [1, 2, 3, 4].map((chapter) => new Scores(entries, chapter)) as [
    Scores,
    Scores,
    Scores,
    Scores,
  ];
  const limit = three.one('limit');
  return [
    [
      'chapter-1',
      '1 Interference',
      one.hold('agreement') && 'The power summed from randomly placed transmitters has a closed form.',
      one.hold('mgf/fading') && 'The kind of fading hardly changes it.',
    ],
    [
      'chapter-2',
      '2 Coverage',
      two.hold('bound/snr', 'density') &&
        'More power or more base stations raise coverage only up to a ceiling that interference sets.',
    ],
    [
      'chapter-3',
      '3 Rate',
      limit && `At high SNR the rate levels off, at ${limit.ours} nats/s/Hz for a path-loss exponent of 4.`,
      three.fails('alpha') && 'A larger exponent does not always help, though the thesis says so.',
    ],
    [
      'chapter-4',
      '4 Symbol errors',
      four.hold('floor/fixed', 'floor/tracking') &&
        'Errors reach a floor only if the interferers raise their power too.',
      four.hold('timing/bound', 'timing/tight') && 'Their timing matters little.',
    ],
  ];
}

function television(entries: readonly Entry[]): Finding[] {
  const five = new Scores(entries, 5);
  const [target, outdoor, brick] = ['target', 'ratio/outdoor', 'ratio/brick'].map((id) => five.one(id));
  const cells = five.all(/^5\.[45]\//);
  const missed = cells.filter(({ verdict }) => verdict !== 'reproduced').length;
  return [
    [
      'chapter-5',
      '5 Television and LTE',
      target && `LTE needs ${bare(target)} from a TV mast on its channel (thesis: ${target.printed}).`,
      missed > 0 &&
        `Read as written, ${missed} of ${cells.length} printed values for lost TV coverage do not come out.`,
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

function whiteSpace(entries: readonly Entry[]): Finding[] {
  const six = new Scores(entries, 6);
  const [people] = six.all(/^population\//);
  const places = people && six.one(people.id.replace('population', 'locations'));
  const margins = six.all(/^rays\/.*\/99$/);
  const span = (textOf: (entry: Entry) => string): string => {
    const values = margins.map((entry) => parseFloat(textOf(entry).replace('−', '-')));
    const ends = new Set([Math.min(...values), Math.max(...values)].map((value) => fixed(value, 0)));
    return `${[...ends].join(' to ')} dB`;
  };
  return [
    [
      'chapter-6',
      '6.1 White space',
      places &&
        `${bare(places)} of locations and ${bare(people)} of residents have ${/with (.*?),/.exec(people.item)![1]} (thesis: ${places.printed} and ${people.printed}).`,
      labelOf(people ? [people] : []),
    ],
    [
      'chapter-6.2',
      '6.2 The hidden node',
      margins.length > 0 &&
        `To protect 99 % of TV aerials, a sensor must hear a signal ${span(bare)} weaker than theirs (thesis: ${span(({ printed }) => printed)}).`,
      labelOf(margins),
    ],
  ];
}

/** `reachDeg` is how far from its axis the dish of chapter 7 meets its target. */
export function findings(entries: readonly Entry[], reachDeg: number | null): Html {
  const misprints = entries.filter(({ id, verdict }) => id.startsWith('erratum/') && verdict === 'misprint').length;
  const reach =
    reachDeg === null
      ? 'at no angle'
      : reachDeg === 180
        ? 'at every angle'
        : `only within ${fixed(reachDeg, 0)}° of its axis`;
  const all: Finding[] = [
    ...theory(entries),
    ...television(entries),
    ...whiteSpace(entries),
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

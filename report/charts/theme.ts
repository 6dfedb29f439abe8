import type { Config } from 'vega-lite';

/** Okabe and Ito's colour-blind-safe palette, less its yellow. Series also differ in the shape of their markers. */
export const COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
export const SHAPES = ['circle', 'square', 'triangle-up', 'diamond', 'cross', 'triangle-right', 'triangle-left'];
export const INK = '#1f2933';
export const MUTED = '#5b6670';
export const FAINT = '#e4e7eb';
export const WARNING = '#a8420a';
/** The dark page swaps the colours above, and white. A raster keeps its colours, so what lies on it must too. */
export const ON_RASTER = { ink: '#111111', halo: '#fefefe' };

const text = {
  labelFontSize: 12,
  labelColor: INK,
  titleFontSize: 12.5,
  titleColor: INK,
  titleFontWeight: 'normal',
} as const;

export const theme: Config = {
  font: 'Helvetica, Arial, "Liberation Sans", sans-serif',
  background: 'white',
  padding: 6,
  // The figure has one text alternative; a label on every marker would triple the page's size.
  aria: false,
  view: { stroke: null },
  title: { fontSize: 13, color: INK, anchor: 'middle', frame: 'group', offset: 8 },
  axis: { ...text, domainColor: MUTED, tickColor: MUTED, gridColor: FAINT, titlePadding: 8, labelFlush: false },
  legend: {
    ...text,
    orient: 'top',
    titleOrient: 'left',
    titleLimit: 0,
    labelLimit: 0,
    columnPadding: 14,
    clipHeight: 14,
    offset: 10,
  },
  concat: { spacing: 28 },
  range: { category: COLORS },
};

/** For a class that holds nothing. */
export const UNCLASSED = '#eceef0';

/** From lowland to summits, for a raster. */
export const TERRAIN_COLORS = ['#bcd9a8', '#d9e3b0', '#eee3b4', '#e6cba0', '#d5b497', '#d9c9c0', '#f7f5f3'];

/** Stops of ColorBrewer's yellow-green-blue scheme. */
const ORDERED_STOPS = [0xffffd9, 0xedf8b1, 0xc7e9b4, 0x7fcdbb, 0x41b6c4, 0x1d91c0, 0x225ea8, 0x253494];

/** From light to dark along a colour-blind-safe scheme, for classes that have an order. */
export function orderedColors(count: number): string[] {
  return Array.from({ length: count }, (_, index) => {
    const position = 1.3 + (5.3 * index) / Math.max(1, count - 1);
    const [below, share] = [Math.floor(position), position % 1];
    const channels = [16, 8, 0].map((shift) => {
      const [from, to] = [below, below + 1].map((stop) => (ORDERED_STOPS[stop]! >> shift) & 255);
      return Math.round(from! + share * (to! - from!))
        .toString(16)
        .padStart(2, '0');
    });
    return `#${channels.join('')}`;
  });
}

/** What the dark page puts in place of a chart's colours. */
export const ON_DARK: Record<string, string> = {
  white: '#14191f',
  [INK]: '#e3e8ee',
  [MUTED]: '#9aa7b4',
  [FAINT]: '#2b343e',
  [WARNING]: '#ffa766',
  '#000000': '#f5f5f5',
  '#0072b2': '#3d9be9',
  '#56b4e9': '#b3e0fb',
  '#d55e00': '#f07424',
  '#e69f00': '#f2c744',
};

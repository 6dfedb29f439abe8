import { positionOf } from './axes.js';

/** For each kind of point, in the legend's order. */
export type PointStyles = Record<string, [color: string | undefined, shape: string]>;

/** The encoding of points `{ x, y, kind }` in a square about the origin. */
export function scatterEncoding(reach: number, styles: PointStyles, nice = false): object {
  const byKind = (index: number): object => {
    const scale = { domain: Object.keys(styles), range: Object.values(styles).map((style) => style[index]) };
    return { field: 'kind', type: 'nominal', title: null, scale };
  };
  const along = (field: string): object =>
    positionOf(field, { title: `${field} (length units)` }, [-reach, reach], nice);
  return { x: along('x'), y: along('y'), color: byKind(0), shape: byKind(1) };
}

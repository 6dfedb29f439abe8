// Rings and lines in degrees: cut to a box, thinned, and asked what they enclose.
import { boxOf, type Box, type LatLon, type Vertex } from './geography.js';

export type Line = readonly Vertex[];

const BANDS = 1024;

/** Each side of a box: its axis, where it lies, and the sign of the way in. */
function sidesOf([west, south, east, north]: Box): [axis: 0 | 1, at: number, inward: number][] {
  return [
    [0, west, 1],
    [0, east, -1],
    [1, south, 1],
    [1, north, -1],
  ];
}

function crossing(a: Vertex, b: Vertex, axis: 0 | 1, at: number): Vertex {
  // In one order, so that neighbours who share an edge find the same point.
  const [from, to] = a[axis] < b[axis] ? [a, b] : [b, a];
  const share = (at - from[axis]) / (to[axis] - from[axis]);
  return axis === 0 ? [at, from[1] + share * (to[1] - from[1])] : [from[0] + share * (to[0] - from[0]), at];
}

/** Sutherland and Hodgman's method: what lay outside the box now runs along its sides. */
export function clipRing(ring: Line, box: Box): Line {
  return sidesOf(box).reduce((vertices, [axis, at, inward]) => {
    const kept: Vertex[] = [];
    vertices.forEach((vertex, index) => {
      const before = vertices.at(index - 1)!;
      const isIn = inward * (vertex[axis] - at) >= 0;
      if (isIn !== inward * (before[axis] - at) >= 0) kept.push(crossing(before, vertex, axis, at));
      if (isIn) kept.push(vertex);
    });
    return kept;
  }, ring);
}

/** The stretches of a line that lie in the box. */
export function clipLine(line: Line, box: Box): Line[] {
  let parts = [line];
  for (const [axis, at, inward] of sidesOf(box)) {
    const isIn = (vertex: Vertex): boolean => inward * (vertex[axis] - at) >= 0;
    parts = parts.flatMap((part) => {
      const kept: Vertex[][] = [[]];
      part.forEach((vertex, index) => {
        const before = part[index - 1] ?? vertex;
        if (isIn(vertex) && !isIn(before)) kept.push([]);
        if (isIn(vertex) !== isIn(before)) kept.at(-1)!.push(crossing(before, vertex, axis, at));
        if (isIn(vertex)) kept.at(-1)!.push(vertex);
      });
      return kept.filter(({ length }) => length > 1);
    });
  }
  return parts;
}

/** Douglas and Peucker's method: no vertex that is left out lies farther than `tolerance` from the result. */
export function simplified(line: Line, tolerance: number): Line {
  const isKept = line.map((_, index) => index === 0 || index === line.length - 1);
  const spans: [number, number][] = [[0, line.length - 1]];
  for (const [first, last] of spans) {
    const [x, y] = line[first]!;
    const [dx, dy] = [line[last]![0] - x, line[last]![1] - y];
    let [farthest, most] = [-1, tolerance];
    for (let index = first + 1; index < last; index++) {
      const [px, py] = [line[index]![0] - x, line[index]![1] - y];
      const along = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
      const distance = Math.hypot(px - along * dx, py - along * dy);
      if (distance > most) [farthest, most] = [index, distance];
    }
    if (farthest < 0) continue;
    isKept[farthest] = true;
    spans.push([first, farthest], [farthest, last]);
  }
  return line.filter((_, index) => isKept[index]);
}

/** Whether a place lies within an odd number of the rings. Edges are sorted into bands of latitude, so a test is quick. */
export function enclosedBy(rings: readonly Line[]): (place: LatLon) => boolean {
  const [west, south, east, north] = boxOf(rings.flat());
  const bandOf = (lat: number): number => Math.floor((BANDS * (lat - south)) / (north - south));
  const bands = Array.from({ length: BANDS + 1 }, (): [Vertex, Vertex][] => []);
  for (const ring of rings) {
    ring.forEach((vertex, index) => {
      const before = ring.at(index - 1)!;
      if (before[1] === vertex[1]) return;
      const edge: [Vertex, Vertex] = before[1] < vertex[1] ? [before, vertex] : [vertex, before];
      for (let band = bandOf(edge[0][1]); band <= bandOf(edge[1][1]); band++) bands[band]!.push(edge);
    });
  }
  return ({ lat, lon }) => {
    const x = lon - 360 * Math.round((lon - (west + east) / 2) / 360);
    let isInside = false;
    for (const [low, high] of bands[bandOf(lat)] ?? []) {
      if (lat < low[1] || lat >= high[1]) continue;
      if (x < low[0] + ((high[0] - low[0]) * (lat - low[1])) / (high[1] - low[1])) isInside = !isInside;
    }
    return isInside;
  };
}

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  boxOf,
  cellCentres,
  cornersOf,
  distanceKm,
  greatCircleKm,
  gridOver,
  isWithin,
  overlapOf,
  toLocal,
  widened,
  wrapLongitude,
} from '../../../stages/models/geography.js';
import { CLUSTER_SIZES, hexCells, pointInCells } from '../../../stages/models/hex-layout.js';
import { randomStream } from '../../../stages/models/random/generator.js';
import { between, expectClose } from '../../support/numbers.js';

const RADIAN = Math.PI / 180;
const near = (...values) => values.map((value) => expect.closeTo(value, 6));

describe('on the globe', () => {
  it('a distance follows the spherical law of cosines, with a radius of 6371 km', () => {
    const place = fc.record({ lat: between(-89, 89), lon: between(-180, 180) });
    const property = fc.property(place, place, (a, b) => {
      const [p, q, turn] = [a.lat, b.lat, b.lon - a.lon].map((deg) => deg * RADIAN);
      const cosine = Math.sin(p) * Math.sin(q) + Math.cos(p) * Math.cos(q) * Math.cos(turn);
      expectClose(greatCircleKm(a, b), 6371 * Math.acos(Math.max(-1, Math.min(1, cosine))), 1e-6, 1e-3);
    });
    fc.assert(property);
  });

  it("local kilometres go east by the place's own parallel, across the date line too", () => {
    const { xKm, yKm } = toLocal({ lat: 63, lon: 179 }, { lat: 60, lon: -177 });
    expect([xKm, yKm]).toEqual(near(2 * 111.195, -3 * 111.195));
  });

  it('a longitude wraps to under 180', () => {
    expect([190, -190, 180, -180, 725, 179].map(wrapLongitude)).toEqual([-170, 170, -180, -180, 5, 179]);
  });
});

describe('a box', () => {
  it('has its corners anticlockwise from the south-west, and is the box of them', () => {
    expect(cornersOf([2, 30, 5, 70]).flat()).toEqual([2, 30, 5, 30, 5, 70, 2, 70]);
    expect(boxOf(cornersOf([2, 30, 5, 70]))).toEqual([2, 30, 5, 70]);
  });

  it.each([
    { other: [4, 20, 9, 60], overlap: [4, 30, 5, 60] },
    { other: [5, 70, 9, 80], overlap: [5, 70, 5, 70] },
    { other: [6, 20, 9, 60], overlap: undefined },
    { other: [4, 71, 9, 80], overlap: undefined },
  ])('overlaps $other in $overlap', ({ other, overlap }) => expect(overlapOf([2, 30, 5, 70], other)).toEqual(overlap));

  it('is widened for its side nearer the pole', () => {
    expect(widened([5, 40, 8, 58], 2 * 111.195)).toEqual(near(1, 38, 12, 60));
    expect(widened([5, -58, 8, -40], 2 * 111.195)).toEqual(near(1, -60, 12, -38));
  });
});

describe('a flat grid', () => {
  const grid = { columns: 3, rows: 2, cellKm: 4 };

  it('has just enough cells', () => {
    expect(gridOver(8.1, 8, 4)).toEqual(grid);
    expect(gridOver(2.1, 0, 0.3)).toMatchObject({ columns: 7, rows: 1 });
  });

  it('runs in rows from the south-west', () => {
    const centres = cellCentres(grid).map(({ xKm, yKm }) => `${xKm},${yKm}`);
    expect(centres.join(' ')).toBe('-4,-2 0,-2 4,-2 -4,2 0,2 4,2');
  });

  it('holds what lies within its edges and the margin', () => {
    const holds = (xKm, yKm, marginKm) => isWithin(grid, { xKm, yKm }, marginKm);
    expect([holds(-6, 4), holds(-6.1, 0), holds(0, -4.1)]).toEqual([true, false, false]);
    expect([holds(8, -6, 2), holds(8.1, 0, 2), holds(0, 6.1, 2)]).toEqual([true, false, false]);
  });

  it("has Pythagoras's distances", () => expect(distanceKm({ xKm: 2, yKm: -3 }, { xKm: 7, yKm: 9 })).toBe(13));
});

describe('hexagonal cells', () => {
  const layout = { cellRadiusKm: 2, clusterSize: 3, inner: { columns: 3, rows: 2 } };
  const gapKm = (a, b) => Math.hypot(a.xKm - b.xKm, a.yKm - b.yKm);

  it('stand in columns 1.5 R apart, every other one half a row higher, about their mean', () => {
    const cells = hexCells(layout);
    expect(cells.map(({ xKm }) => xKm)).toEqual([-3, -3, 0, 0, 3, 3]);
    // Rows are √3 R apart, and the mean of 0, 1, 0.5, 1.5, 0, 1 is 2/3.
    const rows = [0, 1, 0.5, 1.5, 0, 1];
    expect(cells.map(({ yKm }) => yKm)).toEqual(near(...rows.map((row) => 2 * Math.sqrt(3) * (row - 2 / 3))));
  });

  it('keep their places within an outer block, which gives each its six neighbours', () => {
    const cells = hexCells({ ...layout, outer: { columns: 5, rows: 4 } });
    const inner = cells.filter(({ isInner }) => isInner);
    expect(inner).toEqual(hexCells(layout));
    for (const cell of inner) expect(cells.filter((other) => gapKm(cell, other) < 3.5)).toHaveLength(7);
  });

  it('put an odd spare row where it keeps the outer block most nearly centred', () => {
    const cells = hexCells({ ...layout, inner: { columns: 2, rows: 1 }, outer: { columns: 2, rows: 2 } });
    expect(cells.map(({ yKm }) => yKm / Math.sqrt(3))).toEqual(near(-0.5, 1.5, -1.5, 0.5));
  });

  it('form clusters of i² + ij + j² cells', () => {
    const sizeOf = (i, j) => i * i + i * j + j * j;
    expect(CLUSTER_SIZES).toEqual([sizeOf(1, 0), sizeOf(1, 1), sizeOf(2, 0), sizeOf(2, 1)]);
  });

  it.each(CLUSTER_SIZES)('in clusters of %i use that many frequencies', (clusterSize) => {
    const cells = hexCells({ ...layout, clusterSize, outer: { columns: 9, rows: 8 } });
    expect(new Set(cells.map(({ reuse }) => reuse))).toEqual(new Set(Array(clusterSize).keys()));
  });

  it('are filled evenly, each up to its own border', () => {
    const cells = hexCells({ ...layout, outer: { columns: 5, rows: 4 } });
    const chosen = cells.filter(({ isInner }) => isInner).slice(1, 3);
    const random = randomStream('hexagons', 1);
    const points = Array.from({ length: 8000 }, () => pointInCells(random, chosen, 2));
    const homes = points.map((point) => cells.reduce((a, b) => (gapKm(point, a) < gapKm(point, b) ? a : b)));
    expect(new Set(homes)).toEqual(new Set(chosen));
    // A hexagon's mean square radius is 5 R² / 12. Both tolerances are four standard errors.
    const meanOf = (valueOf) => points.reduce((sum, point, i) => sum + valueOf(point, homes[i]), 0) / points.length;
    const [squareKm2, firstShare] = [meanOf((p, home) => gapKm(p, home) ** 2), meanOf((_, home) => home === chosen[0])];
    expectClose(squareKm2, 5 / 3, 0, 0.045);
    expectClose(firstShare, 0.5, 0, 0.023);
  });
});

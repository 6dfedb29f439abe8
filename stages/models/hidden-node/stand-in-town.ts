// A made-up town: avenues from the centre, side streets that cut the rest into blocks, and houses round each block.
import type { Random } from '../random/generator.js';
import { between, boxAbout, distanceM, signedAreaM2, stepFrom, type Footprint, type Point } from '../rays/plan.js';

const AVENUES = 7;
const SQUARE_SHARE = 0.06;
const HOUSE_DEPTH_M = 12;
const LEAST_HOUSE_M2 = 25;
const TOWER_SIDE_M = 9;

export interface TownStyle {
  areaKm2: number;
  meanHeightM: number;
  /** The mean width of a side street. Avenues have twice that. */
  streetM: number;
  /** No block is longer than this. */
  blockM: number;
  /** The share of the plots along a block's edge that have a house. */
  builtShare: number;
  /** Between neighbours; at 0 they share a wall. */
  gapM: number;
  towers: number;
}

/** Convex and anticlockwise. */
type Shape = Point[];
/** A signed distance from a line. */
type Side = (point: Point) => number;

function leftOf(from: Point, to: Point): Side {
  const lengthM = distanceM(from, to);
  return ({ x, y }) => ((to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x)) / lengthM;
}

/** The part of a shape where `side` is positive. */
function clip(shape: Shape, side: Side): Shape {
  const kept: Shape = [];
  for (let index = 0; index < shape.length; index++) {
    const point = shape[index]!;
    const next = shape[(index + 1) % shape.length]!;
    const here = side(point);
    const there = side(next);
    if (here > 0) kept.push(point);
    if (here > 0 !== there > 0) kept.push(between(point, next, here / (here - there)));
  }
  return kept;
}

function edgesOf(shape: Shape): [Point, Point][] {
  return shape.map((point, index) => [point, shape[(index + 1) % shape.length]!]);
}

function ringOf(shape: Shape): number[] {
  const ring: number[] = [];
  for (const { x, y } of shape) ring.push(Math.round(x * 100) / 100, Math.round(y * 100) / 100);
  return ring;
}

const vary = (random: Random, mean: number, spread: number): number => mean * (1 + spread * (2 * random.uniform() - 1));

function blocksOf(random: Random, shape: Shape, style: TownStyle): Shape[] {
  if (shape.length < 3) return [];
  const [from, to] = edgesOf(shape).reduce((a, b) => (distanceM(...b) > distanceM(...a) ? b : a));
  if (distanceM(from, to) <= style.blockM) return [shape];
  const mouth = between(from, to, vary(random, 0.5, 0.3));
  const heading = Math.atan2(to.y - from.y, to.x - from.x) + vary(random, Math.PI / 2, 0.12);
  const street = leftOf(mouth, stepFrom(mouth, heading, 1));
  const halfM = vary(random, style.streetM, 0.5) / 2;
  return [1, -1].flatMap((sign) =>
    blocksOf(
      random,
      clip(shape, (point) => sign * street(point) - halfM),
      style,
    ),
  );
}

function housesOf(random: Random, block: Shape, style: TownStyle): Shape[] {
  const edges = edgesOf(block).filter((edge) => distanceM(...edge) > 0);
  const depths = edges.map((edge) => leftOf(...edge));
  return edges.flatMap(([from, to], index) => {
    const depth = depths[index]!;
    // Rows meet on the bisector of a block's corner.
    const row = depths.reduce(
      (shape, other) => (other === depth ? shape : clip(shape, (point) => other(point) - depth(point))),
      clip(block, (point) => HOUSE_DEPTH_M - depth(point)),
    );
    const along = leftOf(from, { x: from.x + to.y - from.y, y: from.y - to.x + from.x });
    const houses: Shape[] = [];
    for (let startM = 0; startM < distanceM(from, to);) {
      const endM = startM + vary(random, 20, 0.4);
      const plot = clip(row, (point) => along(point) - startM);
      if (random.uniform() < style.builtShare) houses.push(clip(plot, (point) => endM - along(point)));
      startM = endM + style.gapM;
    }
    return houses.filter((house) => style.gapM === 0 || signedAreaM2(ringOf(house)) >= LEAST_HOUSE_M2);
  });
}

function towerIn(random: Random, square: Shape, meanHeightM: number): Footprint {
  const centre = square.reduce((mean, point, index) => between(mean, point, 1 / (index + 1)));
  const turn = 2 * Math.PI * random.uniform();
  const corners = [0, 1, 2, 3].map((k) => stepFrom(centre, turn + (k * Math.PI) / 2, TOWER_SIDE_M * Math.SQRT1_2));
  return { heightM: vary(random, 4 * meanHeightM, 0.3), rings: [ringOf(corners)] };
}

/** A square town about the origin, whose buildings have the mean height asked for. */
export function standInTown(random: Random, style: TownStyle): Footprint[] {
  const centre = { x: 0, y: 0 };
  const { west, south, east, north } = boxAbout(centre, 500 * Math.sqrt(style.areaKm2));
  const outline = [
    { x: west, y: south },
    { x: east, y: south },
    { x: east, y: north },
    { x: west, y: north },
  ];
  const avenues = Array.from({ length: AVENUES }, (_, k) =>
    leftOf(centre, stepFrom(centre, (2 * Math.PI * (k + 0.6 * random.uniform())) / AVENUES, 1)),
  );
  const blocks = avenues.flatMap((avenue, k) => {
    const half = clip(outline, (point) => avenue(point) - style.streetM);
    const sector = clip(half, (point) => -avenues[(k + 1) % AVENUES]!(point) - style.streetM);
    return blocksOf(random, sector, style);
  });

  const footprints: Footprint[] = [];
  const squares: Shape[] = [];
  for (const block of blocks) {
    if (random.uniform() < SQUARE_SHARE) {
      squares.splice(random.below(squares.length + 1), 0, block);
      continue;
    }
    const blockHeightM = vary(random, style.meanHeightM, 0.25);
    for (const ring of housesOf(random, block, style).map(ringOf)) {
      if (signedAreaM2(ring) > 1) footprints.push({ heightM: vary(random, blockHeightM, 0.3), rings: [ring] });
    }
  }
  footprints.push(...squares.slice(0, style.towers).map((square) => towerIn(random, square, style.meanHeightM)));
  const scale = style.meanHeightM / meanHeightM(footprints);
  return footprints.map(({ heightM, rings }) => ({ heightM: Math.round(100 * scale * heightM) / 100, rings }));
}

export function meanHeightM(footprints: readonly Footprint[]): number {
  return footprints.reduce((sum, { heightM }) => sum + heightM, 0) / footprints.length;
}

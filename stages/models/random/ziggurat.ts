// The ziggurat method of Marsaglia and Tsang (2000), with 256 layers. One word gives the layer (8 bits) and the place.
import type { Random, Sampler } from './generator.js';

const LAYERS = 256;
const EXPONENTIAL_TAIL = 7.69711747013105;
const EXPONENTIAL_LAYER_AREA = 0.003949659822581557;
const NORMAL_TAIL = 3.654152885361009;
const NORMAL_LAYER_AREA = 0.004928673233974658;

/** The right edge of each layer, widest first. The lowest is widened to stand for the tail too. */
function layerEdges(
  tail: number,
  area: number,
  pdf: (x: number) => number,
  inverse: (y: number) => number,
): Float64Array {
  const edges = new Float64Array(LAYERS + 1);
  edges[0] = area / pdf(tail);
  edges[1] = tail;
  for (let i = 1; i < LAYERS - 1; i++) edges[i + 1] = inverse(pdf(edges[i]!) + area / edges[i]!);
  return edges;
}

const exponentialPdf = (x: number): number => Math.exp(-x);
const normalPdf = (x: number): number => Math.exp(-0.5 * x * x);
const EXPONENTIAL_EDGES = layerEdges(EXPONENTIAL_TAIL, EXPONENTIAL_LAYER_AREA, exponentialPdf, (y) => -Math.log(y));
const EXPONENTIAL_HEIGHTS = EXPONENTIAL_EDGES.map(exponentialPdf);
const NORMAL_EDGES = layerEdges(NORMAL_TAIL, NORMAL_LAYER_AREA, normalPdf, (y) => Math.sqrt(-2 * Math.log(y)));
const NORMAL_HEIGHTS = NORMAL_EDGES.map(normalPdf);

function heightWithin(random: Random, heights: Float64Array, layer: number): number {
  return heights[layer]! + random.uniform() * (heights[layer + 1]! - heights[layer]!);
}

/** Keeps a candidate that lies under the density, and draws again in place of one that does not. */
function settleExponential(random: Random, layer: number, x: number): number {
  if (x < EXPONENTIAL_EDGES[layer + 1]!) return x;
  if (layer === 0) return EXPONENTIAL_TAIL - Math.log(random.uniform());
  return heightWithin(random, EXPONENTIAL_HEIGHTS, layer) < exponentialPdf(x) ? x : exponential(random);
}

function settleNormal(random: Random, layer: number, x: number): number {
  if (Math.abs(x) < NORMAL_EDGES[layer + 1]!) return x;
  if (layer > 0) return heightWithin(random, NORMAL_HEIGHTS, layer) < normalPdf(x) ? x : normal(random);
  for (;;) {
    const excess = exponential(random) / NORMAL_TAIL;
    if (2 * exponential(random) > excess * excess) return Math.sign(x) * (NORMAL_TAIL + excess);
  }
}

/** Exponential with unit mean. */
export function exponential(random: Random): number {
  const word = random.word();
  const x = (((word >>> 8) + 0.5) / 16777216) * EXPONENTIAL_EDGES[word & 255]!;
  return settleExponential(random, word & 255, x);
}

/** Standard normal. */
export function normal(random: Random): number {
  const word = random.word();
  const x = (((word >> 8) + 0.5) / 8388608) * NORMAL_EDGES[word & 255]!;
  return settleNormal(random, word & 255, x);
}

// The same in bulk. With the words and the table in local variables, the common case needs no call.
export const sampleExponential: Sampler = (random, batch) => {
  const count = batch.length;
  const words = random.words(count);
  const edges = EXPONENTIAL_EDGES;
  for (let i = 0; i < count; i++) {
    const word = words[i]!;
    const layer = word & 255;
    const x = (((word >>> 8) + 0.5) / 16777216) * edges[layer]!;
    batch[i] = x;
    if (x >= edges[layer + 1]!) batch[i] = settleExponential(random, layer, x);
  }
};

export const sampleNormal: Sampler = (random, batch) => {
  const count = batch.length;
  const words = random.words(count);
  const edges = NORMAL_EDGES;
  for (let i = 0; i < count; i++) {
    const word = words[i]!;
    const layer = word & 255;
    const x = (((word >> 8) + 0.5) / 8388608) * edges[layer]!;
    batch[i] = x;
    if (Math.abs(x) >= edges[layer + 1]!) batch[i] = settleNormal(random, layer, x);
  }
};

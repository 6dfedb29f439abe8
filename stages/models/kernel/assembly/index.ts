// The kernel, in AssemblyScript. Each export is one short pass over buffers; ../passes.ts says what each computes.
export { addProduct, affine, countEither, dot, floor, inversePower, multiply, sqrt } from './arithmetic';
export { exp2, log1p, log2, polar } from './elementary';
export { sumLinks } from './links';
export { keepGamma, uniform } from './random';

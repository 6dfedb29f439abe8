// Adaptive Gauss-Kronrod quadrature with the 7-point Gauss and 15-point Kronrod rules.
const NODES = [
  0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945, 0.5860872354676911,
  0.4058451513773972, 0.20778495500789848,
];
const KRONROD = [
  0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592, 0.1690047266392679,
  0.19035057806478542, 0.20443294007529889, 0.20948214108472782,
];
const GAUSS = [0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694];
const MAX_PANELS = 1000;

interface Panel {
  from: number;
  to: number;
  value: number;
  error: number;
}

function panel(f: (x: number) => number, from: number, to: number): Panel {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  const centre = f(middle);
  let [kronrod, gauss] = [KRONROD[7]! * centre, GAUSS[7]! * centre];
  for (let i = 0; i < 7; i++) {
    const pair = f(middle - half * NODES[i]!) + f(middle + half * NODES[i]!);
    kronrod += KRONROD[i]! * pair;
    gauss += GAUSS[i]! * pair;
  }
  return { from, to, value: kronrod * half, error: Math.abs((kronrod - gauss) * half) };
}

/**
 * The integral of f from the first of `cuts` to the last. Put the other cuts where f has a narrow feature.
 * The tolerance bounds the error of the Gauss rule; the Kronrod value that is returned is far closer.
 */
export function integrate(f: (x: number) => number, cuts: readonly number[], relativeTolerance = 1e-10): number {
  const panels = cuts.slice(1).map((to, index) => panel(f, cuts[index]!, to));
  for (;;) {
    let [value, error, worst] = [0, 0, 0];
    panels.forEach((part, index) => {
      value += part.value;
      error += part.error;
      if (part.error > panels[worst]!.error) worst = index;
    });
    if (!(error > relativeTolerance * Math.abs(value)) || panels.length >= MAX_PANELS) return value;
    const { from, to } = panels[worst]!;
    panels.splice(worst, 1, panel(f, from, (from + to) / 2), panel(f, (from + to) / 2, to));
  }
}

/** The two ends, with those of `candidates` that lie between them, in order. */
export function cutsBetween(from: number, to: number, candidates: readonly number[]): number[] {
  return [from, ...candidates.filter((cut) => cut > from && cut < to).sort((a, b) => a - b), to];
}

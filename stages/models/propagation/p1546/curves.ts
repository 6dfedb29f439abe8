// The land curves of ITU-R P.1546, from the closed form that the Recommendation gives for computers.

export const NOMINAL_MHZ = [100, 600, 2000] as const;
export const NOMINAL_TIME_PCT = [50, 10, 1] as const;
export const NOMINAL_HEIGHTS_M = [10, 20, 37.5, 75, 150, 300, 600, 1200];

function steps(from: number, to: number, step: number): number[] {
  return Array.from({ length: (to - from) / step + 1 }, (_, index) => from + index * step);
}

export const NOMINAL_DISTANCES_KM = [
  ...steps(1, 20, 1),
  ...steps(25, 100, 5),
  ...steps(110, 200, 10),
  ...steps(225, 1000, 25),
];

interface Family {
  a: [number, number, number, number];
  b: [number, number, number, number, number, number, number, number];
  c: [number, number, number, number, number, number, number];
  d: [number, number];
}

/** By nominal frequency, then by nominal time. */
const FAMILIES: Family[][] = [
  // 100 MHz
  [
    {
      a: [0.0814, 0.761, -30.444, 90.226],
      b: [33.6238, 10.8917, 2.3311, 0.4427, 1.256e-7, 1.775, 49.39, 103.01],
      c: [5.4419, 3.7364, 1.9457, 1.845, 415.91, 0.1128, 2.3538],
      d: [10, -1],
    },
    {
      a: [0.0814, 0.761, -30.444, 90.226],
      b: [40.4554, 12.8206, 2.2048, 0.4761, 7.788e-7, 1.68, 41.78, 94.3],
      c: [5.4877, 2.4673, 1.7566, 1.9104, 510.08, 0.1622, 2.1963],
      d: [5.5, 1],
    },
    {
      a: [0.0776, 0.726, -29.028, 90.226],
      b: [45.577, 14.6752, 2.2333, 0.5439, 1.05e-6, 1.65, 38.02, 91.77],
      c: [4.7697, 2.7487, 1.6797, 1.8793, 343.24, 0.2642, 1.9549],
      d: [3, 2],
    },
  ],
  // 600 MHz
  [
    {
      a: [0.0946, 0.8849, -35.399, 92.778],
      b: [51.6386, 10.9877, 2.2113, 0.5384, 4.323e-6, 1.52, 49.52, 97.28],
      c: [6.4701, 2.982, 1.7604, 1.7508, 198.33, 0.1432, 2.269],
      d: [5, 1.2],
    },
    {
      a: [0.0913, 0.8539, -34.16, 92.778],
      b: [35.3453, 15.7595, 2.2252, 0.5285, 1.704e-7, 1.76, 49.06, 98.93],
      c: [5.8636, 3.0122, 1.7335, 1.7452, 216.91, 0.169, 2.1985],
      d: [5, 1.2],
    },
    {
      a: [0.087, 0.8141, -32.567, 92.778],
      b: [36.8836, 13.8843, 2.3469, 0.5246, 5.169e-7, 1.69, 46.5, 101.59],
      c: [4.7453, 2.9581, 1.9286, 1.7378, 247.68, 0.1842, 2.0873],
      d: [8, 0],
    },
  ],
  // 2000 MHz
  [
    {
      a: [0.0946, 0.8849, -35.399, 94.493],
      b: [30.0051, 15.4202, 2.2978, 0.4971, 1.677e-7, 1.762, 55.21, 101.89],
      c: [6.9657, 3.6532, 1.7658, 1.6268, 114.39, 0.1309, 2.3286],
      d: [8, 0],
    },
    {
      a: [0.0941, 0.8805, -35.222, 94.493],
      b: [25.0641, 22.1011, 2.3183, 0.5636, 3.126e-8, 1.86, 54.39, 101.39],
      c: [6.5809, 3.547, 1.775, 1.7321, 219.54, 0.1704, 2.1977],
      d: [8, 0],
    },
    {
      a: [0.0918, 0.8584, -34.337, 94.493],
      b: [31.3878, 15.6683, 2.3941, 0.5633, 1.439e-7, 1.77, 49.18, 100.39],
      c: [6.0398, 2.5951, 1.9153, 1.6542, 186.67, 0.1019, 2.3954],
      d: [8, 0],
    },
  ],
];

/** The field in free space, which no land path exceeds. */
export function freeSpaceField(distanceKm: number): number {
  return 106.9 - 20 * Math.log10(distanceKm);
}

function roundedMinimum(x: number, y: number, width: number): number {
  return -width * Math.log10(10 ** (-x / width) + 10 ** (-y / width));
}

function closedForm({ a, b, c, d }: Family, distanceKm: number, heightM: number): number {
  const x = Math.log10(distanceKm);
  const k = Math.log2(heightM / 9.375);
  const near = (a[0] * k * k + a[1] * k + a[2]) * x + 0.1995 * k * k + 1.8671 * k + a[3];
  const far =
    b[0] * Math.expm1(-b[4] * 10 ** (x ** b[5])) + b[1] * Math.exp(-(((x - b[2]) / b[3]) ** 2)) - b[6] * x + b[7];
  const heightGain = (c[0] / 2) * k * (1 - Math.tanh(c[1] * (x - c[2] - c[3] ** k / c[4]))) + c[5] * k ** c[6];
  return roundedMinimum(
    roundedMinimum(near, far + heightGain, d[0] + d[1] * Math.sqrt(k)),
    freeSpaceField(distanceKm),
    8,
  );
}

const tables: number[][][] = [];

/**
 * A family's field in dB(uV/m) for 1 kW, by nominal distance and then nominal height. The arguments index the nominal
 * values. The closed forms for different times cross here and there, which the official tables never do, so a rarer
 * time takes the maximum with the commoner ones.
 */
export function nominalFields(frequency: number, time: number): number[][] {
  const families = FAMILIES[frequency]!;
  return (tables[3 * frequency + time] ??= NOMINAL_DISTANCES_KM.map((distanceKm) =>
    NOMINAL_HEIGHTS_M.map((heightM) =>
      Math.max(...families.slice(0, time + 1).map((family) => closedForm(family, distanceKm, heightM))),
    ),
  ));
}

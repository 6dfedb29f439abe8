const numbered = (chapter, first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => `${chapter}.${first + index}`);

/** Every figure of the thesis's chapters. */
export const FIGURES = [
  [1, 1, 5],
  [2, 1, 4],
  [3, 1, 5],
  [4, 1, 2],
  [5, 1, 10],
  [6, 1, 13],
  [7, 1, 5],
].flatMap((range) => numbered(...range));
export const TABLES = [
  [1, 1, 1],
  [5, 1, 9],
  [6, 1, 5],
].flatMap((range) => numbered(...range));

/** Those that set simulation beside theory. */
export const COMPARISONS = [...FIGURES.filter((number) => /^[1-4]/.test(number)), '7.5', '7.C'];

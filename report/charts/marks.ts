export type LayerMaker = (values: object[], mark: object, encoding?: object) => object;

/** Makes the layers of a chart, each with its own rows, on the axes that `place` encodes. */
export function layersOn(place: object): LayerMaker {
  return (values, mark, encoding) => ({ data: { values }, mark, encoding: { ...place, ...encoding } });
}

/** The names down the side of a bar chart, in the order of its rows. */
export function namesAlong(field: string): object {
  const axis = { title: null, labelLimit: 0, ticks: false, domain: false, labelPadding: 6 };
  return { field, type: 'nominal', sort: null, axis };
}

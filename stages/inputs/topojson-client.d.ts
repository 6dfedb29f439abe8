declare module 'topojson-client' {
  type Position = [number, number];
  export function feature(topology: object, polygon: object): { geometry: { coordinates: Position[][] } };
  export function mesh(
    topology: object,
    collection: object,
    filter: (oneSide: object, otherSide: object) => boolean,
  ): { coordinates: Position[][] };
}

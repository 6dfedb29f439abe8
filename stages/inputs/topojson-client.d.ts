declare module 'topojson-client' {
  type Position = [number, number];
  type Area = { type: 'Polygon'; coordinates: Position[][] } | { type: 'MultiPolygon'; coordinates: Position[][][] };
  export function feature(
    topology: object,
    collection: object,
  ): { features: { properties: { name: string }; geometry: Area }[] };
  export function mesh(
    topology: object,
    collection: object,
    filter: (oneSide: object, otherSide: object) => boolean,
  ): { coordinates: Position[][] };
}

declare module 'pbf' {
  export default class Pbf {
    constructor(bytes: Uint8Array);
    pos: number;
    length: number;
    readVarint(): number;
    readSVarint(): number;
    readString(): string;
    readBytes(): Uint8Array;
    skip(key: number): void;
  }
}

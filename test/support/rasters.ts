// Small rasters in the formats that users bring. `valueOf` takes a point's own coordinates.
import { writeArrayBuffer } from 'geotiff';

export function hgtTile(south, west, valueOf, side = 121) {
  const bytes = Buffer.alloc(2 * side * side);
  for (let index = 0; index < side * side; index++) {
    const [lon, lat] = [west + (index % side) / (side - 1), south + 1 - Math.floor(index / side) / (side - 1)];
    bytes.writeInt16BE(Math.round(valueOf(lon, lat)), 2 * index);
  }
  return bytes;
}

/** `west` and `north` are the outer edges. */
function cellRows({ west, north, dx, dy, columns, rows }, valueOf) {
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => valueOf(west + (column + 0.5) * dx, north - (row + 0.5) * dy)),
  );
}

export function esriAscii(cells, valueOf, { registration = 'corner', noData = -9999 } = {}) {
  const { west, north, dx, dy, columns, rows } = cells;
  const inset = registration === 'corner' ? 0 : 0.5;
  const header = [
    `ncols ${columns}`,
    `nrows ${rows}`,
    `xll${registration} ${west + inset * dx}`,
    `yll${registration} ${north - (rows - inset) * dy}`,
    ...(dx === dy ? [`cellsize ${dx}`] : [`dx ${dx}`, `dy ${dy}`]),
    `NODATA_value ${noData}`,
  ];
  return Buffer.from([...header, ...cellRows(cells, valueOf).map((row) => row.join(' '))].join('\n'));
}

export function geoTiff(cells, valueOf, { isPoint = false, epsg = 4326, noData = -9999 } = {}) {
  const { west, north, dx, dy, columns, rows } = cells;
  const inset = isPoint ? 0.5 : 0;
  const system =
    epsg === 4326
      ? { GTModelTypeGeoKey: 2, GeographicTypeGeoKey: epsg }
      : { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: epsg };
  return new Uint8Array(
    writeArrayBuffer(Float32Array.from(cellRows(cells, valueOf).flat()), {
      width: columns,
      height: rows,
      ModelPixelScale: [dx, dy, 0],
      ModelTiepoint: [0, 0, 0, west + inset * dx, north - inset * dy, 0],
      GTRasterTypeGeoKey: isPoint ? 2 : 1,
      GDAL_NODATA: `${noData}\0`,
      ...system,
    }),
  );
}

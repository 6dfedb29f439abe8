# yaml-language-server: $schema=schemas/census.json
# A key that is left out keeps its default. spectrumlab's docs/census.md lists them all.
version: 1

# Your files go here, as paths from the study's folder. Until you name a list of transmitters,
# the census runs on made-up ones, and says so on every figure.
# `spectrumlab inspect transmitters data/transmitters.csv` shows how a list is understood.
transmitters: null # data/transmitters.csv
# transmitters_format: { power_unit: dBW, columns: { height: MAST_M } } # only what its headings leave open
region: null # a country, such as Lithuania; [west, south, east, north]; or data/border.geojson. null: around your transmitters
terrain: null # data/terrain/, or srtm to download it. null: flat under your transmitters
population: null # data/places.csv, or data/population.tif. null: the towns of GeoNames
# clutter: data/land-cover.tif
# clutter_kind: worldcover # or corine, or heights

channel_plan: europe # or us, or { first, last, first_centre_mhz, width_mhz }
pixel_m: 1000
heights_m: [1.5, 10] # of the listening antenna
thresholds_dbm: [-114, -105] # a channel is vacant under this power
adjacent_channels: false # true: a channel is free only if its neighbours are vacant too

model: p1812 # follows the whole terrain profile, and the sea. scenarios.yaml compares it with p1546
environment: rural
time_pct: 50

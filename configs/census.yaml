# yaml-language-server: $schema=schemas/census.json
# Section 6.1: a census of white space. docs/census.md walks through a study of your own.
version: 1

seed: 1

# Your own data, as paths from this study's folder.
transmitters: null # null: a seeded stand-in, as the thesis's list is not public
terrain: null # files, a folder, srtm or flat. null: flat under your transmitters, else a seeded stand-in
population: null # places or a raster. null: GeoNames
region: null # a country, [west, south, east, north] or a file of polygons. null: from your data, else West Piedmont

terrain_fill: none # or nearest, or sea-level
srtm_url: https://s3.amazonaws.com/elevation-tiles-prod/skadi/{lat}/{tile}.hgt.gz
population_raster_unit: per-cell # or per-km2

# Sections 6.1.1 and 6.1.2.
model: p1546 # docs/propagation.md lists the models
pixel_m: 600
channel_plan: europe # or us, or { first, last, first_centre_mhz, width_mhz }
heights_m: [1.5, 10, 30]
thresholds_dbm: [-120, -114, -105]
adjacent_channels: false
# map_classes: [1, 3, 6, 11, 21, 31] # without it: these for the stand-in, and classes that follow your own data

# The section states nothing below this line: all of it is assumed.
environment: rural
time_pct: 50
reach_km: 400
town_density_km2: 4000
stand_in_sites: 60

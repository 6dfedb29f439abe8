# yaml-language-server: $schema=schemas/hidden-node.json
# A key that is left out keeps its default. spectrumlab's docs/hidden-node.md lists them all.
version: 1

# Your files go here, as paths from the study's folder. Until you name your buildings,
# the study runs on three made-up towns, and says so on every figure.
# `spectrumlab inspect buildings data/buildings.geojson` shows how a file is understood.
buildings: null # data/buildings.geojson
# height_property: height # the property that holds a building's height, if it is not found
# missing_height_m: 9 # for buildings that have none
paths: null # data/streets.geojson. null: found in the open space

transmitter:
  frequency_mhz: 690
  erp_dbm: 81.11
  altitude_m: 335 # of the antenna, above the sea
  # With your own buildings, give the transmitter's place:
  # lat: 44.4792
  # lon: 11.2981
town_altitude_m: 54

# The heights of the television aerial and of the radio. The first pair is mapped and drawn.
heights:
  - { tv_m: 30, radio_m: 1.5 }
  - { tv_m: 10, radio_m: 1.5 }
protection_pct: [99]
# Few, for a quick first run. For a firm 99 % value take 2,000 or more.
points: { dense_urban: 300, urban: 300, rural: 300 }
spacing_m: 3
spread: { seeds: 2 } # how many sets of made-up towns are compared

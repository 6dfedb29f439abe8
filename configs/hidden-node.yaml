# yaml-language-server: $schema=schemas/hidden-node.json
# Section 6.2: the hidden node margin. docs/hidden-node.md describes the method and the files.
version: 1

seed: 1

# Your own data, as paths from this study's folder.
buildings: null # null: three seeded stand-in towns, as the thesis's Bologna is not public
# height_property: altezza_gronda
# missing_height_m: 9
scenario: auto # the scenario that your town takes its points, distance and clutter from
paths: null # null: found in the open space

# Table 6.1. For a mast's height above the ground, give that as altitude_m and set town_altitude_m to 0.
transmitter:
  frequency_mhz: 690
  bandwidth_mhz: 8 # the power is averaged over it
  erp_dbm: 81.11
  altitude_m: 335
  polarisation: horizontal # assumed
  bearing_deg: 225 # assumed; from the middle of the town
  # distance_km: 4
  # Or, with your own buildings:
  # lat: 44.4792
  # lon: 11.2981

# Table 6.2.
walls: { material: custom, permittivity: 5, permeability: 1, conductivity_s_m: 0.01, extrapolate: false }

points: { dense_urban: 2165, urban: 1765, rural: 3313 }
spacing_m: 1
# The first pair is the one that is mapped and drawn.
heights:
  - { tv_m: 30, radio_m: 1.5 }
  - { tv_m: 10, radio_m: 1.5 }
  - { tv_m: 30, radio_m: 10 }
protection_pct: [99, 99.9]

statistical:
  location_sd_db: 5.5
  clutter_m: { dense_urban: 30, urban: 20, rural: 10 }

regression: { max_width_m: 300 }

# The areas and mean heights are the thesis's, but for the rural area, which our copy has lost. Layouts are assumed.
stand_ins:
  dense_urban:
    area_km2: 16
    mean_height_m: 12.2
    layout: { street_m: 9, block_m: 130, built_share: 0.95, gap_m: 0, towers: 12 }
  urban:
    area_km2: 4
    mean_height_m: 10.5
    layout: { street_m: 16, block_m: 150, built_share: 0.85, gap_m: 6, towers: 3 }
  rural:
    area_km2: 2 # assumed: its side is the 1.4 km that the distances of Table 6.1 span
    mean_height_m: 6
    layout: { street_m: 25, block_m: 300, built_share: 0.2, gap_m: 15, towers: 1 }

# The section states nothing below this line: all of it is assumed.
town_altitude_m: 54
distance_km: { dense_urban: 4.75, urban: 4.05, rural: 3.2 }
ground: { permittivity: 5, permeability: 1, conductivity_s_m: 0.01 }
ground_roughness_m: 0.3
scattering: 0.4
# hidden-node/convergence shows what doubling these does.
frequencies: 32
nearest_walls: 200
far_walls: { reach_m: 300, faint_db: 20 }
spread: { seeds: 5, points: 120, spacing_m: 10 }
bootstrap: { block_m: 100, resamples: 1000 }

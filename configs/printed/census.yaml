# yaml-language-server: $schema=../schemas/printed/census.json
# What section 6.1.2 of the thesis prints. These values are only compared with; none enters a model.
version: 1

shares:
  - { of: locations, height_m: 1.5, threshold_dbm: -120, over_mhz: 0, pct: 47 } # "approximately"
  - { of: locations, height_m: 1.5, threshold_dbm: -114, over_mhz: 0, pct: 55 } # "more than"
  - { of: locations, height_m: 1.5, threshold_dbm: -105, over_mhz: 0, pct: 77 } # "approximately"; it names no height
  - { of: locations, height_m: 10, threshold_dbm: -120, over_mhz: 64, pct: 20 } # "nearly"
  - { of: population, height_m: 10, threshold_dbm: -120, over_mhz: 64, pct: 2 }

# yaml-language-server: $schema=../schemas/printed/bands.json
# What section 5.4 of the thesis prints. These values are only compared with; none enters a model.
version: 1

# Section 5.4.1.1, as its sentence has them. Its two equations have them swapped.
radius_ratio: { low_mhz: 800, high_mhz: 2100, outdoor: 2, indoor: 4.6 }

sensitivity_dbm: [-108, -100, -80]
# Table 5.8.
hexagonal:
  - { frequency_mhz: 2600, setting: outdoor, covered_pct: [98.20, 91.26, 34.98] }
  - { frequency_mhz: 2600, setting: brick, covered_pct: [27.78, 12.25, 1.00] }
  - { frequency_mhz: 2600, setting: concrete, covered_pct: [29.79, 13.39, 1.10] }
  - { frequency_mhz: 2100, setting: outdoor, covered_pct: [99.34, 95.82, 48.03] }
  - { frequency_mhz: 2100, setting: brick, covered_pct: [49.44, 26.56, 2.60] }
  - { frequency_mhz: 2100, setting: concrete, covered_pct: [43.16, 21.90, 1.99] }
  - { frequency_mhz: 800, setting: outdoor, covered_pct: [99.99, 99.86, 87.07] }
  - { frequency_mhz: 800, setting: brick, covered_pct: [98.76, 94.07, 46.93] }
  - { frequency_mhz: 800, setting: concrete, covered_pct: [90.74, 74.56, 18.70] }
inferred_within_pct: 1 # assumed
# Table 5.9.
list:
  - { frequency_mhz: 2600, setting: outdoor, covered_pct: [97.36, 93.66, 68.75] }
  - { frequency_mhz: 2600, setting: brick, covered_pct: [61.11, 41.86, 8.58] }
  - { frequency_mhz: 2600, setting: concrete, covered_pct: [62.89, 43.78, 9.22] }
  - { frequency_mhz: 2100, setting: outdoor, covered_pct: [98.51, 95.81, 76.59] }
  - { frequency_mhz: 2100, setting: brick, covered_pct: [76.20, 59.97, 16.81] }
  - { frequency_mhz: 2100, setting: concrete, covered_pct: [72.58, 55.18, 14.06] }
  - { frequency_mhz: 800, setting: outdoor, covered_pct: [99.89, 99.41, 92.02] }
  - { frequency_mhz: 800, setting: brick, covered_pct: [98.15, 95.24, 74.81] }
  - { frequency_mhz: 800, setting: concrete, covered_pct: [93.73, 87.44, 51.37] }

# yaml-language-server: $schema=../schemas/printed/hidden-node.json
# What section 6.2 of the thesis prints. These values are only compared with; none enters a model.
version: 1

# figure_db is under Figures 6.8 to 6.10; table_db and statistical_db are in Tables 6.3 and 6.4.
# prettier-ignore
margins:
  - { scenario: dense_urban, tv_m: 30, radio_m: 1.5, protection_pct: 99, figure_db: 43.38, table_db: 43.38, statistical_db: 39.66 }
  - { scenario: dense_urban, tv_m: 10, radio_m: 1.5, protection_pct: 99, figure_db: 27.05, table_db: 27.05, statistical_db: 15.53 }
  - { scenario: dense_urban, tv_m: 30, radio_m: 10, protection_pct: 99, figure_db: 40.36, table_db: 40.36, statistical_db: 36.92 }
  - { scenario: urban, tv_m: 30, radio_m: 1.5, protection_pct: 99, figure_db: 40.93, table_db: 40.93, statistical_db: 39.85 }
  - { scenario: urban, tv_m: 10, radio_m: 1.5, protection_pct: 99, figure_db: 32.99, table_db: 32.99, statistical_db: 18.27 }
  - { scenario: urban, tv_m: 30, radio_m: 10, protection_pct: 99, figure_db: 31.30, table_db: 31.30, statistical_db: 34.36 }
  - { scenario: rural, tv_m: 30, radio_m: 1.5, protection_pct: 99, figure_db: 4.64 }
  - { scenario: rural, tv_m: 10, radio_m: 1.5, protection_pct: 99, figure_db: 3.39, table_db: 4.64, statistical_db: 28.43 }
  - { scenario: rural, tv_m: 30, radio_m: 10, protection_pct: 99, figure_db: 3.08 }
  - { scenario: dense_urban, tv_m: 30, radio_m: 1.5, protection_pct: 99.9, figure_db: 54.55, table_db: 49.82, statistical_db: 43.86 }
  - { scenario: dense_urban, tv_m: 10, radio_m: 1.5, protection_pct: 99.9, figure_db: 34.80, table_db: 34.80, statistical_db: 19.73 }
  - { scenario: dense_urban, tv_m: 30, radio_m: 10, protection_pct: 99.9, figure_db: 46.99, table_db: 46.99, statistical_db: 41.12 }
  - { scenario: urban, tv_m: 30, radio_m: 1.5, protection_pct: 99.9, figure_db: 48.03, table_db: 48.03, statistical_db: 44.05 }
  - { scenario: urban, tv_m: 10, radio_m: 1.5, protection_pct: 99.9, figure_db: 46.44, table_db: 46.44, statistical_db: 22.48 }
  - { scenario: urban, tv_m: 30, radio_m: 10, protection_pct: 99.9, figure_db: 39.98, table_db: 39.98, statistical_db: 38.57 }
  - { scenario: rural, tv_m: 30, radio_m: 1.5, protection_pct: 99.9, figure_db: 4.99 }
  - { scenario: rural, tv_m: 10, radio_m: 1.5, protection_pct: 99.9, figure_db: 5.06, table_db: 4.99, statistical_db: 32.63 }
  - { scenario: rural, tv_m: 30, radio_m: 10, protection_pct: 99.9, figure_db: 5.91 }

close_within_db: 1 # assumed

# Table 6.5.
lines:
  - { tv_m: 30, radio_m: 1.5, width: { slope: -0.091, intercept_db: 23 }, angle: { slope: 0.26, intercept_db: 12 } }
  - { tv_m: 10, radio_m: 1.5, width: { slope: -0.019, intercept_db: 7.8 }, angle: { slope: 0.23, intercept_db: 4.2 } }
  - { tv_m: 30, radio_m: 10, width: { slope: -0.072, intercept_db: 15 }, angle: { slope: 0.31, intercept_db: 7.2 } }

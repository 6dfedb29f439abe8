# yaml-language-server: $schema=../schemas/printed/coexistence.json
# What sections 5.1-5.3 of the thesis print. These values are only compared with; none enters a model.
version: 1

receivers: 20000 # 100 instances of 200

# Table 5.4: percentage points of DVB-T coverage lost.
guard:
  distance_km: [30, 40, 50, 60, 70, 80, 90]
  rows:
    - { height_m: 100, erp_dbm: 50, stations: 42, guard_km: 70, loss_pct: [22.52, 8.93, 3.30, 1.25, 0.48, 0.20, 0.09] }
    - { height_m: 100, erp_dbm: 70, stations: 42, guard_km: 50, loss_pct: [4.39, 1.31, 0.44, 0.18, 0.08, 0.04, 0.02] }
    - { height_m: 200, erp_dbm: 50, stations: 42, guard_km: 60, loss_pct: [18.73, 7.05, 2.57, 0.92, 0.35, 0.16, 0.05] }
    - { height_m: 200, erp_dbm: 70, stations: 42, guard_km: 40, loss_pct: [1.58, 0.49, 0.18, 0.08, 0.04, 0.02, 0.00] }

# Table 5.5.
cumulative:
  distance_km: [5, 10, 20, 30, 40, 50]
  rows:
    - { height_m: 200, erp_dbm: 60, stations: 4, guard_km: 30, loss_pct: [22.92, 10.04, 1.91, 0.45, 0.14, 0.96] }
    - { height_m: 200, erp_dbm: 60, stations: 9, guard_km: 40, loss_pct: [37.15, 19.92, 4.58, 1.11, 0.35, 0.12] }
    - { height_m: 200, erp_dbm: 60, stations: 25, guard_km: 50, loss_pct: [65.22, 43.05, 13.99, 3.82, 1.19, 0.41] }
    - { height_m: 200, erp_dbm: 60, stations: 42, guard_km: 50, loss_pct: [81.44, 59.50, 23.78, 7.35, 2.29, 0.76] }

# Section 5.3.1, on Figures 5.3(b) and 5.4(b). That the panels (b) are those of 70 dBm is assumed.
median_fall:
  - { height_m: 100, erp_dbm: 70, distance_km: 30, fall_db: 6 }
  - { height_m: 200, erp_dbm: 70, distance_km: 30, fall_db: 3 }

# Section 5.3.2, on Figure 5.6.
target: { height_m: 200, erp_dbm: 50, time_pct: 1, target_mbps: 1.5, distance_km: 50 }
# Section 5.1.2.1. The thesis sets its network up to give this, and so do we: it is no line of the scorecard.
blocked_pct: 2

close_within: { guard_km: 10, median_db: 1.5, target_km: 5 } # assumed

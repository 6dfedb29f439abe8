# yaml-language-server: $schema=schemas/interference.json
# Chapter 1: the aggregate interference of a Poisson field. Lengths are in any one unit.
version: 1

trials: 50000
seed: 1

dim: 2
alpha: [4, 5]
density: [0.2, 0.5, 1]
transmit_probability: 1
modulation: psk

# Figures 1.1-1.3: the MGF in the shell r1 < r < r2. r1 may be 0, and r2 inf.
r1: 1
r2: 32
fading: [none, rayleigh, 'nakagami:2']
s: [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10] # assumed

# Figures 1.4 and 1.5: the pdf and CDF over all space.
distribution:
  fading: none
  x: [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000] # assumed
  truncation_error: 0.001

diagnostics:
  realisations: 200
  thinning: 0.5

# Table 1.1.
modulation_factor:
  modulation: [psk, 16apsk, 16qam, 64qam]
  dim: [2, 3]
  alpha: [3, 4, 5]

# yaml-language-server: $schema=../schemas/printed/interference.json
# What chapter 1 of the thesis prints. These values are only compared with; none enters a model.
version: 1

# Table 1.1.
modulation_factor:
  - { modulation: psk, dim: 2, alpha: 3, value: 1 }
  - { modulation: psk, dim: 2, alpha: 4, value: 1 }
  - { modulation: psk, dim: 2, alpha: 5, value: 1 }
  - { modulation: psk, dim: 3, alpha: 3, value: 1 }
  - { modulation: psk, dim: 3, alpha: 4, value: 1 }
  - { modulation: psk, dim: 3, alpha: 5, value: 1 }
  - { modulation: 16apsk, dim: 2, alpha: 3, value: 0.9883 }
  - { modulation: 16apsk, dim: 2, alpha: 4, value: 0.987 }
  - { modulation: 16apsk, dim: 2, alpha: 5, value: 0.9877 }
  - { modulation: 16apsk, dim: 3, alpha: 3, value: 1 }
  - { modulation: 16apsk, dim: 3, alpha: 4, value: 0.9901 }
  - { modulation: 16apsk, dim: 3, alpha: 5, value: 0.9875 }
  - modulation: 16qam
    dim: 2
    alpha: 3
    value: 0.9432
    misprint: The same sum gives every other QAM cell to four decimals.
  - { modulation: 16qam, dim: 2, alpha: 4, value: 0.9472 }
  - { modulation: 16qam, dim: 2, alpha: 5, value: 0.9476 }
  - { modulation: 16qam, dim: 3, alpha: 3, value: 1 }
  - { modulation: 16qam, dim: 3, alpha: 4, value: 0.9633 }
  - { modulation: 16qam, dim: 3, alpha: 5, value: 0.9509 }
  - { modulation: 64qam, dim: 2, alpha: 3, value: 0.949 }
  - { modulation: 64qam, dim: 2, alpha: 4, value: 0.9392 }
  - { modulation: 64qam, dim: 2, alpha: 5, value: 0.9393 }
  - { modulation: 64qam, dim: 3, alpha: 3, value: 1 }
  - { modulation: 64qam, dim: 3, alpha: 4, value: 0.9581 }
  - { modulation: 64qam, dim: 3, alpha: 5, value: 0.9437 }
apsk_ring_ratio: [1.25, 3.15] # assumed: the least and the greatest that are plausible

# Sections 1.3.5 and 2.2.4.
truncation_radius:
  - { alpha: 2.5, error: 0.001, value: 1e6 }
  - { alpha: 4, error: 0.001, value: 32 }
  - { alpha: 5, error: 0.001, value: 10 }

negligible_mgf_gap: 0.1 # assumed: our reading of the thesis's words

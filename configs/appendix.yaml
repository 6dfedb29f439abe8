# yaml-language-server: $schema=schemas/appendix.json
# The illustrations of appendices A and B. The thesis draws none, so no value here is its own.
version: 1

trials: 10000
seed: 1

density: 1
added_density: 0.5
keep: 0.4

alpha: [3, 4, 6]

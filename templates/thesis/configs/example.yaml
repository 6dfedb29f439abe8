# The keys are defined in stages/example/example.config.ts.
version: 1

reuse: [1, 3, 7]

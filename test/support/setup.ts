import fc from 'fast-check';

fc.configureGlobal({ seed: 2026, numRuns: 100 });

// Node parses these certificates at every start, which can take longer than the command under test. Only npm needs them.
process.env.NPM_EXTRA_CA_CERTS ??= process.env.NODE_EXTRA_CA_CERTS ?? '';
delete process.env.NODE_EXTRA_CA_CERTS;

import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/shared-dir.ts'],
    setupFiles: ['test/support/setup.ts'],
    maxWorkers: '100%',
    // Tests drive the real command and real simulations; the limit only catches a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});

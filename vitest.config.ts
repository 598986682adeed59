import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/**/*.test.{ts,tsx}', 'bench/**/*.test.ts'],
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: '100%',
    // The limits only catch a hang: speed is measured in the benchmarks.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});

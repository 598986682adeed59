import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The limit only catches a hang: speed is measured in the benchmarks.
  test: { include: ['src/**/*.test.{ts,tsx}', 'bench/**/*.test.ts'], testTimeout: 300_000, hookTimeout: 300_000 },
});

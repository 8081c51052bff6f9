import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The engine has no module-level state, so test files can share loaded modules.
  test: { include: ['src/**/*.test.{ts,tsx}'], isolate: false, testTimeout: 60_000 },
});

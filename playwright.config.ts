import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/chromium.js';

/** The tests drive the production build, so `npm run build` comes first. */
export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: { launchOptions: launchOptions(), viewport: { width: 1360, height: 800 }, serviceWorkers: 'block' },
});

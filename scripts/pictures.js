// Draws the app's icons from icon.svg, and takes the README's screenshot of the production build.
import fs from 'node:fs';
import { chromium } from '@playwright/test';
import { launchOptions } from './chromium.js';
import { serveSite } from './staticSite.js';

const browser = await chromium.launch(launchOptions());

for (const size of [192, 512]) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(
    `<style>body { margin: 0 } svg { display: block }</style>${fs.readFileSync('public/icon.svg')}`,
  );
  await page.screenshot({ path: `public/icon-${size}.png`, omitBackground: true });
}

if (fs.existsSync('dist')) {
  const site = await serveSite();
  const page = await browser.newPage({ viewport: { width: 1440, height: 760 }, serviceWorkers: 'block' });
  await page.goto(site.url);
  await page.locator('.view-lines').waitFor();
  await page.keyboard.press('Control+Enter');
  await page.getByText('Ended normally').waitFor();
  await page.waitForTimeout(500);
  await page.screenshot({ path: 'docs/screenshot.png' });
  site.close();
}
await browser.close();

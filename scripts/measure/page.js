// Measures the production build: what a first visit downloads, and the time from Run to a printout on the screen.
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { launchOptions } from '../chromium.js';
import { serveSite } from '../staticSite.js';

const RUNS = 21;

/** Three hundred lines: 49 passages that each add, convert and print. */
function deck() {
  const passages = Array.from({ length: 49 }, (_, n) => [
    `* Step ${n}`,
    `STEP${n}   A     2,=F'${n}'`,
    '         ST    2,TOTAL',
    '         XDECO 2,LINE+1',
    "         MVI   LINE,C' '",
    '         XPRNT LINE,13',
  ]);
  const tail = ['         BR    14', 'TOTAL    DS    F', 'LINE     DS    CL13', '         END   MAIN'];
  return ['MAIN     CSECT', '         USING MAIN,15', ...passages.flat(), ...tail].join('\n');
}

/** From the click until the new printout's rows are in the document. */
function timeOneRun() {
  const { document, MutationObserver } = globalThis;
  const old = document.querySelector('.paper-view');
  return new Promise((resolve) => {
    const started = performance.now();
    new MutationObserver((_, observer) => {
      const paper = document.querySelector('.paper-view');
      if (paper === old || !paper?.textContent.includes('EXECUTION BEGINNING')) return;
      observer.disconnect();
      resolve(performance.now() - started);
    }).observe(document.body, { childList: true, subtree: true, characterData: true });
    document.querySelector('.button.run').click();
  });
}

const site = await serveSite();
const browser = await chromium.launch(launchOptions());
const page = await browser.newPage({
  viewport: { width: 1360, height: 800 },
  serviceWorkers: 'block',
  permissions: ['clipboard-write'],
});
await page.goto(site.url);
await page.locator('.view-lines').click();
await page.evaluate(timeOneRun);
const sizes = [...site.served].map(([name, body]) => [name, gzipSync(body).length]).sort((a, b) => b[1] - a[1]);
for (const [name, size] of sizes.slice(0, 8)) console.log(`${String(size).padStart(9)}  ${name}`);
console.log(`First visit: ${sizes.reduce((sum, [, size]) => sum + size, 0).toLocaleString('en-US')} bytes with gzip`);

await page.evaluate((text) => navigator.clipboard.writeText(text), deck());
await page.keyboard.press('Control+A');
await page.keyboard.press('Control+V');
const times = [];
for (let run = 0; run < RUNS; run++) {
  await page.waitForTimeout(600);
  times.push(await page.evaluate(timeOneRun));
}
const median = times.toSorted((a, b) => a - b)[RUNS >> 1];
console.log(`Run to printout: first ${times[0].toFixed(0)} ms, median of ${RUNS} ${median.toFixed(0)} ms`);
await browser.close();
site.close();

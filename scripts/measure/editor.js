// Measures the production build: from the start of an assembly until its diagnostics are ready, as one types.
import { chromium } from '@playwright/test';
import { launchOptions } from '../chromium.js';
import { serveSite } from '../staticSite.js';

const EDITS = 15;

/** Routines of 25 lines, each with its own base register, literals and data. */
function deck(lines) {
  const routine = (n) =>
    `* Routine ${n}|R${n} BALR 12,0| USING *,12| LA 3,T${n}| LA 4,10| SR 2,2|L${n} A 2,0(,3)| LA 3,4(,3)| BCT 4,L${n}| C 2,=F'${n}'| BNH S${n}| CVD 2,D${n}| AP P${n},D${n}|S${n} XDECO 2,O${n}+1| MVI O${n},C' '| XPRNT O${n},13| ST 2,T${n}| BR 14| LTORG| DROP 12|T${n} DC 10F'1'|D${n} DS D|P${n} DC PL8'0'|O${n} DS CL13|*`.split(
      '|',
    );
  return ['MAIN CSECT', ...Array.from({ length: lines / 25 }, (_, n) => routine(n + 100)).flat(), ' END', '* '].join(
    '\n',
  );
}

const site = await serveSite();
const browser = await chromium.launch(launchOptions());
for (const lines of [1000, 10_000]) {
  const page = await browser.newPage({ serviceWorkers: 'block', permissions: ['clipboard-write'] });
  await page.addInitScript(() => {
    globalThis.times = [];
    const keep = (list) => globalThis.times.push(...list.getEntriesByName('analysis').map(({ duration }) => duration));
    new PerformanceObserver(keep).observe({ type: 'measure' });
  });
  await page.goto(site.url);
  await page.locator('.view-lines').click();
  await page.waitForFunction(() => globalThis.times.length > 0);
  await page.evaluate((text) => navigator.clipboard.writeText(text), deck(lines));
  await page.waitForTimeout(1500);
  await page.evaluate(() => (globalThis.times.length = 1));
  await page.keyboard.press('Control+A');
  for (let edit = 1; edit <= EDITS; edit++) {
    await page.keyboard.press(edit === 1 ? 'Control+V' : 'x');
    await page.waitForFunction((count) => globalThis.times.length > count, edit);
  }
  const times = (await page.evaluate(() => globalThis.times)).slice(1);
  const median = times.toSorted((a, b) => a - b)[EDITS >> 1];
  const problems = (await page.locator('.live-problems').textContent()) || 'no problems';
  console.log(
    `${lines} lines (${problems}): first ${times[0].toFixed(0)} ms, median of ${EDITS} ${median.toFixed(0)} ms`,
  );
  await page.close();
}
await browser.close();
site.close();

// Loads the production build far past a class's needs. For each load it gives the time taken, the longest that the page
// went without answering, and the tab's memory: at the end, and once the project has been put away.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions } from '../chromium.js';
import { serveSite } from '../staticSite.js';

const repeated = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const deck = (...lines) => `${lines.flat().join('\n')}\n`;

const COPY = deck(
  'COPY SUBENTRY',
  ' OPEN (IN,INPUT,OUT,OUTPUT)',
  'NEXT GET IN,RECORD',
  ' PUT OUT,RECORD',
  ' B NEXT',
  'DONE CLOSE (IN,,OUT)',
  ' SUBEXIT',
  'RECORD DS CL100',
  'IN DCB DSNAME=FROM,MACRF=GM,RECFM=F,LRECL=100,EODAD=DONE',
  'OUT DCB DSNAME=TO,MACRF=PM,RECFM=F,LRECL=100',
  `FROM DC C'"BIG.dat"'`,
  `TO DC C'"COPY.dat"'`,
  ' END',
);
const printing = (lines) =>
  deck(
    'P CSECT',
    ' USING P,15',
    ` L 2,=F'${lines}'`,
    'L XDECO 2,N',
    ' XPRNT N-1,13',
    ' BCT 2,L',
    ' BR 14',
    " DC C' '",
    'N DS CL12',
    ' END P',
  );

const LOADS = {
  'a source of 100,000 lines': {
    files: {
      'MAIN.asm': deck(
        'BIG CSECT',
        repeated(100_000, (n) => `L${n} AHI 2,${n % 99}`),
        ' SR 15,15',
        ' BR 14',
        ' END',
      ),
    },
  },
  'a million printed lines': {
    files: {
      'MAIN.jcl': deck('$JOB ASSIST R=2000000,P=99999,I=9000000,T=60', printing(1_000_000).trimEnd(), '$ENTRY'),
    },
  },
  '2,000 files': {
    files: Object.fromEntries([['MAIN.asm', printing(5)], ...repeated(2000, (n) => [`lib${n % 20}/M${n}.mac`, COPY])]),
  },
  'a file of 100 MB': { files: { 'MAIN.asm': COPY, 'BIG.dat': Buffer.alloc(100e6, 0xc1) } },
  '500 runs': { files: { 'MAIN.asm': printing(300) }, runs: 500 },
};

function watchStalls() {
  let last = performance.now();
  globalThis.longestStall = 0;
  setInterval(() => {
    globalThis.longestStall = Math.max(globalThis.longestStall, performance.now() - last);
    last = performance.now();
  }, 10);
}

async function megabytesHeld(browser, page) {
  await page.waitForTimeout(2000);
  for (const place of [page, ...page.workers()]) await place.evaluate(() => globalThis.gc()).catch(() => {});
  await page.waitForTimeout(1000);
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const sizes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' }).trim().split(/\s+/);
  return Math.round(Math.max(...sizes) / 1024);
}

async function choose(page, item) {
  await page.getByRole('button', { name: /^Project/ }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function measure(site, folder, runs) {
  const options = launchOptions();
  const browser = await chromium.launch({ ...options, args: [...options.args, '--js-flags=--expose-gc'] });
  const page = await browser.newPage({ serviceWorkers: 'block' });
  page.setDefaultTimeout(60_000);
  await page.goto(site.url);
  await page.locator('.view-lines').click();
  const before = await megabytesHeld(browser, page);
  await page.evaluate(watchStalls);
  const started = performance.now();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), choose(page, 'Import a folder')]);
  await chooser.setFiles(folder);
  await page.getByRole('tab', { name: /^MAIN/ }).waitFor();
  await page.keyboard.press('Escape');
  await page.locator('.view-lines').click();
  await page.keyboard.press('Control+Home');
  await page.keyboard.press('End');
  await page.keyboard.type('   ');
  const status = page.getByRole('status', { name: 'Run' });
  for (let run = 0; run < runs; run++) {
    await page.evaluate(() => globalThis.document.querySelector('.button.run').click());
    await status.getByText(/instruction|error|failed/).waitFor();
  }
  const verdict = await status.textContent();
  await page.getByText('Saved', { exact: true }).waitFor();
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  const stall = Math.round(await page.evaluate(() => globalThis.longestStall));
  const loaded = await megabytesHeld(browser, page);
  await page.goto(`${site.url}#/example/hello`);
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  const after = await megabytesHeld(browser, page);
  await browser.close();
  return `${verdict}; ${seconds} s; longest stall ${stall} ms; ${before} MB, then ${loaded}, then ${after}`;
}

const site = await serveSite();
const wanted = new RegExp(process.argv[2] ?? '');
for (const [name, { files, runs = 1 }] of Object.entries(LOADS).filter(([name]) => wanted.test(name))) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'greenbar-'));
  for (const [file, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), content);
  }
  console.log(`${name}: ${await measure(site, folder, runs).finally(() => fs.rmSync(folder, { recursive: true }))}`);
}
site.close();

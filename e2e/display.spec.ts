import { cards, expect, Ide, test } from './ide';

test('a form is filled in on the 3270, with help and validation', async ({ page, site }) => {
  const ide = await new Ide(page).open(`${site.url}#/example/form`);
  const screen = page.getByRole('document', { name: '3270 screen' });
  await ide.run('Waiting for you');
  await expect(page.getByRole('textbox', { name: '3270 keyboard' })).toBeFocused();
  await page.keyboard.type('Ada\t1x');
  await expect(page.getByRole('status', { name: 'Terminal' })).toContainText('Numeric');
  await page.keyboard.type('2\tg9999\n');
  await expect(screen).toContainText('That is not the PIN');
  await expect(screen).not.toContainText('9999');
  await ide.expectAccessible();
  await page.keyboard.press('F1');
  await expect(screen).toContainText('famous printer');
  await page.keyboard.type('\n1403\n');
  await expect(screen).toContainText('479.40 for ADA');
  await ide.button('PF3').click();
  await expect(ide.status).toContainText('Ended normally');
});

test('a program receives the bytes of each key and field', async ({ ide, page }) => {
  await ide.paste(
    cards(
      'BYTES SUBENTRY',
      'AGAIN TPUT FORM,FORML,FULLSCR',
      ' XC INPUT,INPUT',
      ' TGET INPUT,7,ASIS',
      ' UNPK HEX(15),INPUT',
      ' TR HEX(14),DIGITS',
      ' WTO MF=(E,LINE)',
      ' CLI INPUT,CLEAR',
      ' BNE AGAIN',
      ' SUBEXIT',
      'FORM TN3270 ESC,WRT_EW,WCC_KD,(SBA,2,1),(SF,ATT_UA),IC',
      'FORML EQU *-FORM',
      'INPUT DS XL8',
      'LINE DC AL2(18,0)',
      'HEX DS CL15',
      "DIGITS DC XL240'0',C'0123456789ABCDEF'",
      ' TN3270 SYMBOLS',
      ' END',
    ),
  );
  await ide.run('Waiting for you');
  await expect(page.getByRole('textbox', { name: '3270 keyboard' })).toBeFocused();
  for (const key of ['A', 'F7', 'Shift+F12', 'Control+F2']) await page.keyboard.press(key);
  await page.evaluate(() => navigator.clipboard.writeText('z'));
  await page.keyboard.press('ControlOrMeta+V');
  await ide.button('13–24').click();
  for (const key of ['PF13', 'Clear']) await ide.button(key).click();
  await expect(ide.status).toContainText('Ended normally');
  await ide.tab('Console').click();
  const received = ['F7C1D211C1D1C1', '4CC1D100000000', '6E000000000000', 'C1C1D211C1D1A9', '6D000000000000'];
  await expect(ide.console.locator('p')).toHaveText(received);
});

test('a program draws where the mouse goes, and reads keys', async ({ page, site }) => {
  const ide = await new Ide(page).open(`${site.url}#/example/sketch`);
  const canvas = page.locator('canvas.picture');
  const pixel = (x: number, y: number) =>
    canvas.evaluate(
      (element: HTMLCanvasElement, [x, y]) => element.getContext('2d')!.getImageData(x, y, 1, 1).data.join(),
      [x, y],
    );
  const [PAPER, INK] = ['255,254,250,255', '20,104,63,255'];
  await ide.run('Waiting for you');
  // The corner of the D that starts its text.
  await expect.poll(() => pixel(12, 12)).toBe(INK);
  expect(await pixel(320, 200)).toBe(PAPER);
  await ide.expectAccessible();

  const box = (await canvas.boundingBox())!;
  const moveTo = (x: number) =>
    page.mouse.move(box.x + (box.width * (x + 0.5)) / 640, box.y + (box.height * 200.5) / 400);
  await moveTo(100);
  await page.mouse.down();
  await expect(async () => {
    for (const x of [100, 500]) await moveTo(x).then(() => page.waitForTimeout(100));
    expect(await pixel(320, 200)).toBe(INK);
  }).toPass();
  await page.mouse.up();
  expect(await pixel(320, 210)).toBe(PAPER);
  await page.keyboard.type('cq');
  await expect(ide.status).toContainText('Ended normally');
  expect(await pixel(320, 200)).toBe(PAPER);
});

import { expect, Ide, test } from './ide';

test.describe(() => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test('on a phone every tab, written file and command is within reach', async ({ page, site }) => {
    const ide = await new Ide(page).open(`${site.url}#/example/vsam`);
    await ide.run();
    await expect(ide.tab('UPDATE.L.SYSPRINT')).not.toBeInViewport();
    await ide.choose('All tabs', 'UPDATE.L.SYSPRINT');
    await expect(ide.tab('UPDATE.L.SYSPRINT')).toBeInViewport({ ratio: 0.95 });
    await ide.openWritten('SHOP.PARTS.VES');
    await expect(page.getByRole('region', { name: 'Records of SHOP.PARTS' })).toContainText('KEYPUNCH');
    await ide.expectAccessible();
    await ide.button('Files').tap();
    await expect(page.getByRole('row', { name: 'PARTS.jcl' })).toBeVisible();
    await page.touchscreen.tap(370, 400);
    await expect(page.getByRole('row', { name: 'PARTS.jcl' })).toBeHidden();

    await expect(ide.button('Debug')).toBeHidden();
    await ide.choose('More', 'Debug');
    await expect(ide.status).toHaveText('Paused in the debugger');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});

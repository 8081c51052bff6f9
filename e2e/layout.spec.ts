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

    await page.setViewportSize({ width: 844, height: 390 });
    await expect.poll(async () => (await ide.output.boundingBox())?.height).toBeGreaterThan(250);
  });
});

test.describe(() => {
  test.use({ colorScheme: 'dark' });

  test('in the dark theme an abend, its listing and the debugger are accessible', async ({ page, site }) => {
    const ide = await new Ide(page).open(`${site.url}#/example/dump`);
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
    await ide.run('Abend S0C7');
    await ide.tab('Listing').click();
    await expect(ide.output).toContainText('SOURCE STATEMENT');
    await ide.expectAccessible();
    await ide.button('Show me in the debugger').click();
    await expect(ide.output).toContainText('Next instruction');
    await ide.expectAccessible();
  });
});

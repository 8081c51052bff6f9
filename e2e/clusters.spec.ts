import { expect } from '@playwright/test';
import { test } from './ide';

test('a job leaves a cluster that can be browsed by either key', async ({ ide, page }) => {
  await ide.choose('Examples', 'VSAM');
  await expect(ide.editor).toContainText('IDCAMS');
  await ide.run();
  await page.getByRole('row', { name: 'SHOP.PARTS.VES' }).click();
  const keys = page.getByRole('region', { name: 'Records of SHOP.PARTS' }).locator('mark');
  await expect(keys).toHaveText(['0029', '1403', '2540']);
  await page.getByRole('combobox', { name: 'Order' }).selectOption('SHOP.AISLES');
  await expect(keys).toHaveText(['AISLE1', 'AISLE1', 'AISLE2']);
  await ide.expectAccessible();
});

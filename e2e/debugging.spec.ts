import { assistProgram, cards, expect, type Ide, test } from './ide';

const SUMS = assistProgram(
  ' LA 4,3',
  "LOOP AP TOTAL,=P'5'",
  ' BCT 4,LOOP',
  ' ED OUT,TOTAL',
  ' XPRNT OUT,4',
  ' BR 14',
  "TOTAL DC PL2'0'",
  "OUT DC X'40202120'",
);

const pause = (ide: Ide) => ide.page.getByRole('status', { name: 'Debugger' });
const value = (ide: Ide, name: string) => ide.page.getByRole('button', { name: new RegExp(`^${name} `) }).first();

test('stops at a breakpoint, steps both ways, watches a field and changes a register', async ({ ide, page }) => {
  await ide.paste(SUMS);
  await ide.editor.getByText('BCT').click();
  await page.keyboard.press('F9');
  await expect(page.locator('.breakpoint')).toHaveCount(1);
  await page.keyboard.press('F5');
  await expect(pause(ide)).toHaveText('At a breakpoint');
  await expect(ide.output).toContainText('The branch will be taken, to line 4.');
  await page.keyboard.press('F9');

  await page.keyboard.press('F10');
  await expect(pause(ide)).toHaveText('Paused at line 4');
  await expect(value(ide, 'R4')).toHaveAccessibleName('R4 00000002 2, changed');
  await ide.button('Step back (Alt+F10)').click();
  await expect(value(ide, 'R4')).toHaveAccessibleName('R4 00000003 3, changed');

  await ide.choose(/^TOTAL 005C/, 'Stop when it changes');
  await ide.button('Continue (F5)').click();
  await expect(pause(ide)).toHaveText('TOTAL is now 10');
  await ide.choose(/^R4 0/, 'Change it');
  await page.getByRole('textbox', { name: 'New value' }).fill('1');
  await page.keyboard.press('Enter');
  await expect(value(ide, 'R4')).toContainText('00000001');
  await ide.expectAccessible();

  await ide.tab('Console').click();
  await page.locator('.xterm').click();
  await page.keyboard.type('l total\r');
  await expect(ide.console).toContainText('*010C');
  await page.keyboard.type('z\r');
  await expect(ide.status).toContainText('Ended normally');
  await ide.tab('Printout').click();
  await expect(ide.output.locator('.paper-row', { hasText: /^ 10$/ })).toBeVisible();
});

test('goes from an S0C7 to the statement that caused it', async ({ ide, page }) => {
  await ide.paste(assistProgram(" MVC TOTAL,=C'12'", ' XPRNT TOTAL,2', " AP TOTAL,=P'1'", ' BR 14', "TOTAL DC PL2'0'"));
  await ide.run('Abend S0C7');
  await expect(ide.output).toContainText('TOTAL holds F1F2, which is not packed decimal');
  await ide.output.locator('.dump-field').nth(3).click();
  await expect(page.getByRole('dialog')).toContainText('the one that failed: 00000C');
  await page.keyboard.press('Escape');

  await ide.button('Show me in the debugger').click();
  await expect(pause(ide)).toContainText('S0C7 at line 5');
  await expect(page.getByRole('group', { name: 'Output so far' })).toHaveText('2');
  await ide.choose(/^TOTAL F1F2/, 'Who last changed this?');
  await expect(pause(ide)).toContainText('Line 3 is about to make TOTAL');
  await expect(page.getByRole('group', { name: 'Output so far' })).toBeHidden();
  await ide.button('Profile').click();
  await expect(page.locator('.never-run')).toHaveCount(1);
  await ide.run('Abend S0C7');
  await expect(ide.tab('Debugger')).toBeHidden();
});

test("the editor's menu runs to a line, and the debugger follows an edit", async ({ ide, page }) => {
  await ide.paste(SUMS);
  await ide.editor.getByText('BCT').click({ button: 'right' });
  await expect(page.getByRole('menu', { name: 'Editor' })).toBeVisible();
  await ide.expectAccessible();
  await page.getByRole('menuitem', { name: 'Run to this line' }).click();
  await expect(ide.output).toContainText('The branch will be taken');

  await ide.typeAtTop('* ONE\n* TWO\n');
  await expect(ide.output).toContainText('The debugger still runs the text from before your edit.');
  await page.keyboard.press('F10');
  await expect(pause(ide)).toHaveText('Paused at line 6');
  await ide.button('Restart').click();
  await expect(pause(ide)).toHaveText('At the start of the program');
  await expect(ide.button('Restart')).toBeHidden();
});

test('Debug halts an endless loop and shows where it is', async ({ ide }) => {
  await ide.paste(cards('SPIN SUBENTRY', " WTO 'BEGUN'", 'LOOP B LOOP', ' END'));
  await ide.run('Running');
  await expect(ide.console).toContainText('BEGUN');
  await ide.button('Debug').click();
  await expect(ide.status).toHaveText('Paused in the debugger');
  await ide.button('Step back (Alt+F10)').click();
  await expect(pause(ide)).toHaveText('Paused at line 3');
});

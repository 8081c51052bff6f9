import { expect, it } from 'vitest';
import { assistProgram, mvsProgram } from '../job/testing/runs';
import * as greenbar from './index';

const { run } = greenbar;

it('exports only what is promised', () => expect(Object.keys(greenbar).sort()).toEqual(['run', 'version']));

it('runs a deck on its input', async () => {
  const files = { 'A.asm': assistProgram(" XREAD CARD,5; XPRNT LINE,6; BR 14;LINE DC C' ';CARD DS CL5") };
  const result = await run({ files, file: 'A.asm', input: 'HELLO\n' });
  expect(result).toMatchObject({ status: 'ok', rc: 0, dialect: 'assist', instructions: 3, printed: [' HELLO'] });
  expect(Object.values(result.documents).flat()).toContain(' HELLO');
});

it('gives back the files that a program wrote', async () => {
  const program = mvsProgram(
    ' OPEN (OUT,OUTPUT); PUT OUT,TEXT; CLOSE OUT',
    "TEXT DC CL80'KEPT';OUT DCB DDNAME=OUT,MACRF=PM,RECFM=FT,LRECL=80",
  );
  const { files } = await run({ files: { 'P.MLC': program }, file: 'P.MLC', dd: { OUT: 'out.txt' } });
  expect(Buffer.from(files['out.txt']).toString().trimEnd()).toBe('KEPT');
});

it('reports a mistake as a result, and a missing file as an error', async () => {
  const files = { 'A.asm': assistProgram(' L 2,NOWHERE; XDUMP') };
  const { status, diagnostics } = await run({ files, file: 'A.asm' });
  expect([status, diagnostics[0].line]).toEqual(['asm-error', 3]);
  await expect(run({ files, file: 'B.asm' })).rejects.toThrow('"B.asm" is not among the files.');
});

it('stops when it is told to', async () => {
  const files = { 'P.MLC': mvsProgram('AGAIN B AGAIN') };
  expect((await run({ files, file: 'P.MLC', signal: AbortSignal.abort() })).status).toBe('stopped');
});

it('lists a source that makes no code, and does not run it', async () => {
  const result = await run({ files: { 'M.MLC': "&N SETA 6*7\n MNOTE *,'&N'\n END\n" }, file: 'M.MLC' });
  expect(result).toMatchObject({ status: 'ok', instructions: 0, diagnostics: [{ code: 'empty-program' }] });
  expect(result.documents.Listing.join('\n')).toContain('42');
});

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** Assembles and links GNU source as `name` in a folder, with the layout's numbers as symbols. */
export function build(work, name, source, layout, linkOptions) {
  const { FRAME, FRAME_SIZE, DATA_SIZE, CODE_ADDRESS, DATA_ADDRESS, STORAGE_SIZE } = layout;
  const symbols = { ...FRAME, FRAME_SIZE, DATA_SIZE, CODE_ADDRESS, DATA_ADDRESS, STORAGE_SIZE };
  const definitions = Object.entries(symbols).map(([symbol, value]) => `.set ${symbol},${value}\n`);
  const copy = `.macro copy to,from,length
    .set done,0
    .rept (\\length+255)/256
    .if \\length-done > 256
    mvc done+\\to(256,%r2),done+\\from(%r3)
    .else
    mvc done+\\to(\\length-done,%r2),done+\\from(%r3)
    .endif
    .set done,done+256
    .endr
    .endm\n`;
  fs.writeFileSync(path.join(work, `${name}.s`), `${definitions.join('')}${copy}${source}\n`);
  execFileSync('s390x-linux-gnu-as', [`${name}.s`, '-o', `${name}.o`], { cwd: work });
  execFileSync('s390x-linux-gnu-ld', [...linkOptions, `${name}.o`, '-o', name], { cwd: work, stdio: 'ignore' });
}

/** Both peers move a frame, which R9 points to, to and from the places where its instruction runs. */
export const PLACE_FRAME = `
  lgr %r3,%r9
  llilf %r2,CODE_ADDRESS
  copy 0,code,8
  llilf %r2,DATA_ADDRESS
  copy 0,data,DATA_SIZE`;
export const TAKE_DATA = `
  lgr %r2,%r9
  llilf %r3,DATA_ADDRESS
  copy data,0,DATA_SIZE`;

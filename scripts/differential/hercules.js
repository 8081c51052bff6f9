import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { build, PLACE_FRAME, TAKE_DATA } from './gnu.js';

const FRAMES_ADDRESS = 0x1000000;
const TIME_LIMIT_MS = 40_000;

const eachFloat = (mnemonic) =>
  Array.from({ length: 16 }, (_, r) => `${mnemonic} %f${r},float+${8 * r}(%r9)`).join('\n');

/** A bare machine: its program-interruption handler saves one frame's outcome and starts the next frame. */
const monitor = (end) => `.globl _start
_start: .org 0x1a0
  .quad 0x180000000,start
  .org 0x1d0
  .quad 0x180000000,ended
  .org 0x200
current: .quad ${FRAMES_ADDRESS}
stopped: .quad 0x0002000180000000,0
entry: .quad 0,0
saved: .skip 128
start: stctg %c0,%c0,saved
  oi saved+5,4
  lctlg %c0,%c0,saved
next: lg %r9,current
  clgfi %r9,${end}
  jl 1f
  lpswe stopped
1: ${PLACE_FRAME}
  ${eachFloat('ld')}
  lfpc fpc(%r9)
  lam %a0,%a15,access(%r9)
  mvc entry(16,%r0),psw(%r9)
  lmg %r0,%r15,general(%r9)
  lpswe entry
ended: stmg %r0,%r15,saved
  lg %r9,current
  mvc general(128,%r9),saved
  mvc psw(16,%r9),0x150
  mvc ending(4,%r9),0x8c
  stam %a0,%a15,access(%r9)
  stfpc fpc(%r9)
  ${eachFloat('std')}
  ${TAKE_DATA}
  aghi %r9,FRAME_SIZE
  stg %r9,current
  j next`;

/** Runs the frames, which lie one after another, and gives their outcomes in the same way. */
export async function runOnHercules(work, layout, frames) {
  const end = FRAMES_ADDRESS + frames.length;
  const write = (name, data) => fs.writeFileSync(path.join(work, name), data);
  const hex = (address) => address.toString(16);
  build(work, 'monitor', monitor(end), layout, ['-Ttext=0', '--oformat=binary']);
  write('frames', frames);
  write(
    'hercules.cnf',
    `ARCHMODE z/Arch\nMAINSIZE ${Math.ceil(end / 2 ** 20)}\nNUMCPU 1\nOSTAILOR QUIET\n000E 1403 printer.txt\n`,
  );
  const commands = [
    // Storage can be saved only once the waiting processor has stopped, so a refusal leads to another try.
    'hao tgt HHCCP011I',
    'hao cmd stop',
    'hao tgt PSW=00020001|HHCPN102E',
    `hao cmd savecore outcomes ${hex(FRAMES_ADDRESS)} ${hex(end - 1)}`,
    'loadcore monitor 0',
    `loadcore frames ${hex(FRAMES_ADDRESS)}`,
    'restart',
  ];
  write('hercules.rc', `${commands.join('\n')}\n`);
  fs.rmSync(path.join(work, 'outcomes'), { force: true });
  const child = spawn('hercules', ['-d', '-f', 'hercules.cnf'], {
    cwd: work,
    timeout: TIME_LIMIT_MS,
    killSignal: 'SIGKILL',
  });
  let log = '';
  child.stdout.on('data', (chunk) => /HHCPN170I/.test((log += chunk)) && child.kill('SIGKILL'));
  await new Promise((resolve) => child.on('close', resolve));
  if (!/HHCPN170I/.test(log)) throw new Error(`Hercules did not finish:\n${log.slice(-2000)}`);
  return fs.readFileSync(path.join(work, 'outcomes'));
}

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { build, PLACE_FRAME, TAKE_DATA } from './gnu.js';

const [SIGILL, SIGTRAP, SIGBUS, SIGFPE, SIGSEGV] = [4, 5, 7, 8, 11];
const IMAGE_ADDRESS = 0x10000;
/** qemu stops altogether on some operands; after this many, the rest of an instruction's frames are not tried. */
const MOST_CRASHES = 60;

/** A Linux program whose signal handler writes one frame's outcome, then returns into the next frame. */
const MONITOR = `.globl _start
  .skip STORAGE_SIZE-${IMAGE_ADDRESS}
_start: larl %r2,stack
  lghi %r3,0
  svc 186
  .irp signal,${[SIGILL, SIGTRAP, SIGBUS, SIGFPE, SIGSEGV]}
  lghi %r2,\\signal
  larl %r3,action
  lghi %r4,0
  lghi %r5,8
  svc 174
  .endr
  .short 0
handler: larl %r9,frame
  la %r8,40(%r4)
  tm psw+1(%r9),1
  jz 1f
  stc %r2,ending+2(%r9)
  mvc ending+3(1,%r9),11(%r3)
  lgr %r2,%r9
  lgr %r3,%r8
  copy 0,0,ending
  stfpc fpc(%r9)
  xc fpc+4(4,%r9),fpc+4(%r9)
  ${TAKE_DATA}
  lghi %r2,1
  lgr %r3,%r9
  lghi %r4,FRAME_SIZE
  svc 4
1: lghi %r2,0
  lgr %r3,%r9
  lghi %r4,FRAME_SIZE
  svc 3
  ltgr %r2,%r2
  jnz 2f
  svc 1
2: ${PLACE_FRAME}
  lgr %r2,%r8
  copy 0,0,ending
  lfpc fpc(%r9)
  br %r14
  .balign 4096
action: .quad handler,0x08000004,0,0
stack: .quad area,0,16384
frame: .skip FRAME_SIZE
area: .skip 16384`;

/** The interruption codes that Linux reports with each signal and its code. */
const MEANINGS = {
  [`${SIGILL} 1`]: [1, 2],
  [`${SIGILL} 2`]: [3, 6, 7, 0x13],
  [`${SIGFPE} 1`]: [9],
  [`${SIGFPE} 2`]: [8],
  [SIGFPE]: [7],
  [SIGSEGV]: [5],
};

/** Where qemu's signal fits our interruption, its outcome takes on the code and length that Linux does not pass on. */
function translateEnding(outcome, ours, { FRAME }) {
  const [signal, detail] = outcome.subarray(FRAME.ending + 2);
  if (!(MEANINGS[`${signal} ${detail}`] ?? MEANINGS[signal])?.includes(ours[FRAME.ending + 3])) return;
  outcome.set(ours.subarray(FRAME.ending, FRAME.code), FRAME.ending);
  // After a failed access Linux points at the instruction, not past it.
  if (signal === SIGSEGV) outcome.writeBigUInt64BE(outcome.readBigUInt64BE(8) + BigInt(ours[FRAME.ending + 1]), 8);
}

/** Gives each frame's outcome, or undefined where qemu itself failed. */
export function runOnQemu(work, layout, frames, ourOutcomes) {
  const { FRAME_SIZE } = layout;
  if (!fs.existsSync(path.join(work, 'linux')))
    build(work, 'linux', MONITOR, layout, ['-N', `-Ttext=${IMAGE_ADDRESS.toString(16)}`]);
  const outcomes = [];
  for (let crashes = 0; outcomes.length < frames.length && crashes < MOST_CRASHES; crashes++) {
    fs.writeFileSync(path.join(work, 'input'), Buffer.concat(frames.slice(outcomes.length)));
    const input = fs.openSync(path.join(work, 'input'));
    const options = {
      cwd: work,
      stdio: [input, 'pipe', 'ignore'],
      maxBuffer: 1 << 28,
      timeout: 20_000,
      killSignal: 'SIGKILL',
    };
    const { stdout } = spawnSync('sh', ['-c', 'ulimit -c 0; exec qemu-s390x -cpu max linux'], options);
    fs.closeSync(input);
    for (let at = 0; at + FRAME_SIZE <= stdout.length; at += FRAME_SIZE) {
      const outcome = stdout.subarray(at, at + FRAME_SIZE);
      translateEnding(outcome, ourOutcomes[outcomes.length], layout);
      outcomes.push(outcome);
    }
    if (outcomes.length < frames.length) outcomes.push(undefined);
  }
  return outcomes;
}

// Times keyed inserts, SORT and a QSAM copy through the command line, on Linux.
// With Z390 set to a built checkout, z390's SORT and copy are timed too.
import { spawnSync } from 'node:child_process';
import { createCipheriv } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const RECORDS = 1_000_000;
const greenbar = path.resolve('bin/greenbar.js');
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'greenbar-'));
const write = (name, data) => fs.writeFileSync(path.join(folder, name), data);
const read = (name) => fs.readFileSync(path.join(folder, name));
// Linux's own figure, since getrusage's would count the memory of this script too.
write(
  'peak.cjs',
  "process.on('exit', () => console.error(require('fs').readFileSync('/proc/self/status', 'latin1')));",
);

/** The best of several runs, in seconds and megabytes. */
function timed([program, ...words], env, { runs = 3, before = () => {} } = {}) {
  const results = Array.from({ length: runs }, () => {
    before();
    const started = performance.now();
    const options = { cwd: folder, env: { ...process.env, NODE_OPTIONS: '-r ./peak.cjs', ...env }, encoding: 'latin1' };
    const { status, stdout, stderr } = spawnSync(program, words, options);
    if (status !== 0) throw new Error(`${words.join(' ')} failed:\n${stdout}${stderr}`);
    return { seconds: (performance.now() - started) / 1000, megabytes: /VmHWM:\s+(\d+)/.exec(stderr)?.[1] * 1024e-6 };
  });
  return results.sort((a, b) => a.seconds - b.seconds)[0];
}

const inserts = (count) => `INSERTS  SUBENTRY
         OPEN  (FILE)
         L     2,=F'${count}'
         LTR   2,2
         BZ    DONE
NEXT     LR    3,2
         MS    3,=X'9E3779B1'      Scatters the keys
         ST    3,RECORD+6
         PUT   RPL=ADD
         LTR   15,15
         BNZ   *+2
         BCT   2,NEXT
DONE     CLOSE (FILE)
         SUBEXIT
FILE     ACB   MACRF=(KEY,DIR,OUT)
ADD      RPL   ACB=FILE,AREA=RECORD,RECLEN=80,OPTCD=(KEY,DIR)
RECORD   DC    CL80'ORDER'
         END
`;
write('define.txt', ' DELETE K\n DEFINE CLUSTER(NAME(K) KEYS(10 0) RECORDSIZE(80 80))\n SET MAXCC=0\n');
const [idle, tenth, whole] = [0, RECORDS / 10, RECORDS].map((count) => {
  write('INSERTS.MLC', inserts(count));
  timed([greenbar, 'asml', 'INSERTS'], {}, { runs: 1 });
  const before = () => timed([greenbar, 'exec', 'IDCAMS'], { SYSIN: 'define.txt' }, { runs: 1 });
  return timed([greenbar, 'exec', 'INSERTS', 'time(99)'], { FILE: 'K' }, { before }).seconds;
});
console.log(
  `Inserts: 100,000 in ${tenth.toFixed(2)} s, 1,000,000 in ${whole.toFixed(2)} s: ${(whole / tenth).toFixed(1)} times,`,
  `or ${((whole - idle) / (tenth - idle)).toFixed(1)} without the ${idle.toFixed(2)} s of an empty run`,
);

const noise = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(80 * RECORDS));
write('sort.txt', ' SORT FIELDS=(1,10,CH,A)\n');
write(
  'COPY.MLC',
  `COPY     SUBENTRY
         OPEN  (IN,(INPUT),OUT,(OUTPUT))
NEXT     GET   IN,RECORD
         PUT   OUT,RECORD
         B     NEXT
DONE     CLOSE (IN,,OUT)
         SUBEXIT
IN       DCB   DDNAME=SORTIN,MACRF=GM,RECFM=F,LRECL=80,EODAD=DONE
OUT      DCB   DDNAME=SORTOUT,MACRF=PM,RECFM=F,LRECL=80
RECORD   DS    CL80
         END
`,
);
timed([greenbar, 'asml', 'COPY'], {}, { runs: 1 });
if (process.env.Z390) fs.copyFileSync(`${process.env.Z390}/linklib/SORT.390`, path.join(folder, 'PEER.390'));
const text = noise.map((byte, at) => (at % 80 === 79 ? 0x0a : 0x41 + (byte % 26)));
for (const [program, peerProgram, recfm, bytes] of [
  ['SORT', 'PEER', 'F', noise],
  ['SORT', 'PEER', 'FT', text],
  ['COPY', 'COPY', 'F', noise],
]) {
  write('IN.DAT', bytes);
  const files = (name) => ({
    SORTIN: program === 'SORT' ? `IN.DAT[RECFM=${recfm},LRECL=80]` : 'IN.DAT',
    SORTOUT: program === 'SORT' ? `${name}[RECFM=${recfm}]` : name,
    SYSIN: 'sort.txt',
    SORTWK01: 'WK1',
    SORTWK02: 'WK2',
  });
  const before = () => ['OURS.DAT', 'PEER.DAT'].forEach((name) => fs.rmSync(path.join(folder, name), { force: true }));
  const { seconds, megabytes } = timed([greenbar, 'exec', program], files('OURS.DAT'), { before });
  console.log(`${program}, RECFM=${recfm}: ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB for a file of 80 MB`);
  if (!process.env.Z390) continue;
  const z390 = ['java', '-Xmx1g', '-cp', `${process.env.Z390}/z390.jar`, 'ez390'];
  const peer = timed([...z390, peerProgram, 'mem(200)', 'time(900)', 'maxsize(200)'], files('PEER.DAT'), { runs: 1 });
  const verdict = read('OURS.DAT').equals(read('PEER.DAT')) ? 'the same' : 'different';
  console.log(
    `  z390: ${peer.seconds.toFixed(1)} s, ${(peer.seconds / seconds).toFixed(1)} times as long; ${verdict} output`,
  );
}
fs.rmSync(folder, { recursive: true });

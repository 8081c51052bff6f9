import { once } from 'node:events';
import net from 'node:net';
import { expect, test, vi } from 'vitest';
import { testHost } from '../base/testing/testHost';
import { LOOPBACK } from './loopback';
import { runCommand } from './run';

const PROGRAM = [
  'MAIN SUBENTRY',
  " TPUT =X'277EC3FF',4,FULLSCR",
  ' TGET KEY,1,ASIS',
  ' SR 15,15',
  ' IC 15,KEY',
  ' SUBEXIT RC=(15)',
  'KEY DS C',
  ' END',
  '',
];

async function served() {
  const told: string[] = [];
  const terminal = { tell: (line: string) => told.push(line), print() {}, flush() {}, report() {} };
  const status = runCommand.run(['A.MLC', '--tn3270', '0'], testHost({ 'A.MLC': PROGRAM.join('\n') }), terminal);
  const port = await vi.waitFor(() => Number(/:(\d+)/.exec(told[0])![1]));
  const connect = (type: string) => {
    const socket = net.connect(port, LOOPBACK);
    let received = '';
    socket.on('data', (data) => (received += data.toString('hex')));
    const say = (hex: string) => socket.write(Buffer.from(hex, 'hex'));
    say(`fffb18fffa1800${Buffer.from(type).toString('hex')}fff0`);
    return { socket, say, hears: (hex: string) => vi.waitFor(() => expect(received).toContain(hex), 10_000) };
  };
  return { status, connect };
}

const AGREEMENT = 'fffb19fffd19fffb00fffd00';

test('a 3270 client gets the screen and answers it, after another kind is turned away', async () => {
  const { status, connect } = await served();
  await once(connect('XTERM').socket, 'close');
  const { say, hears } = connect('IBM-3279-4-E');
  await hears('fffd18fffa1801fff0fffd19fffb19fffd00fffb00');
  say(AGREEMENT);
  await hears('f5c3ffffffef');
  for (const piece of ['6c', 'ff', 'ef']) say(piece);
  expect(await status).toBe(0x6c);
});

test('the run stops when its client leaves', async () => {
  const { status, connect } = await served();
  const { socket, say, hears } = connect('IBM-3278-2');
  say(AGREEMENT);
  await hears('ffef');
  socket.destroy();
  expect(await status).toBe(16);
});

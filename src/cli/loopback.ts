import type { AddressInfo, Server } from 'node:net';
import { UsageError } from './command';

export const LOOPBACK = '127.0.0.1';

/** Listens where only this computer can connect, and gives the port. Port 0 asks for any free one. */
export function listenOnLoopback(server: Server, port: string): Promise<number> {
  if (!/^\d{1,5}$/.test(port) || Number(port) > 0xffff)
    throw new UsageError(`A port is a number up to 65535, not "${port}".`);
  return new Promise((resolve, reject) => {
    server.once('error', ({ code, message }: NodeJS.ErrnoException) => {
      reject(
        new UsageError(`Port ${port} cannot be used: ${code === 'EADDRINUSE' ? 'another program has it' : message}.`),
      );
    });
    server.listen(Number(port), LOOPBACK, () => resolve((server.address() as AddressInfo).port));
  });
}

import type { Cpu } from './cpu';
import type { Operation, Semantics } from './operation';
import { ZERO } from './registers';

function handOver(cpu: Cpu, i: Operation, area: number | undefined, length: number): void {
  cpu.stop({ reason: 'extension', mnemonic: i.instruction!.mnemonic, register: i.r1, area, length });
}

/** The CPU only works out the operands of ASSIST's X instructions. */
export const assist: Semantics = {
  'XDECI XDECO XHEXI XHEXO': (cpu, i) => handOver(cpu, i, cpu.address2(i), 0),
  'XREAD XPRNT XPNCH XDUMP XLIMD XGET XPUT': (cpu, i) => {
    const hasOperands = i.instruction!.operands.length > 0;
    handOver(cpu, i, hasOperands ? cpu.address(i.x2, i.b1, i.d1) : undefined, cpu.address(ZERO, i.b2, i.d2));
  },
};

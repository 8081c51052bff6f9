import type { Cpu } from '../cpu';
import type { Operation, Semantics } from '../operation';
import { Interruption, raise, requireBoundary } from '../programCheck';
import { loadPswWords } from '../psw';
import { SCRATCH } from '../registers';

const SVC_OLD_PSW = 0x20;

function loadPsw(cpu: Cpu, i: Operation, length: 8 | 16): void {
  if (cpu.problemState) raise(Interruption.privilegedOperation);
  const { storage } = cpu;
  const address = storage.checkFetch(requireBoundary(cpu.address2(i), 8), length);
  // In z390's SVC old PSW the first word's last byte is the SVC's number, and no part of the PSW.
  loadPswWords(cpu, storage.int32(address) & (address === SVC_OLD_PSW ? ~0xff : -1), storage.int32(address + 4));
  if (length === 8) cpu.unsigned(storage.int32(address + 4) & 0x7fffffff);
  else cpu.doublewordAt(address + 8);
  cpu.branch(cpu.addressIn(SCRATCH));
}

/** The control instructions that make sense with one address space and no storage keys. */
export const control: Semantics = {
  LPSW: (cpu, i) => loadPsw(cpu, i, 8),
  LPSWE: (cpu, i) => loadPsw(cpu, i, 16),
  IPK: (cpu) => (cpu.low[2] = (cpu.low[2] & ~0xff) | (cpu.key << 4)),
  // The mode is always primary-space, which is code 0.
  IAC: (cpu, i) => {
    cpu.low[i.r1] &= ~0xff00;
    cpu.conditionCode = 0;
  },
};

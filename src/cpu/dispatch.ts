import type { Cpu } from './cpu';
import type { Operation, Semantic } from './operation';
import { SEMANTICS } from './semantics';

const COMMONEST = 'BC LR L ST LA CR SR AR BCT C AHI BCR BXLE CLI'.split(' ').map((mnemonic) => SEMANTICS.get(mnemonic));

export const callSiteFor = (semantic: Semantic): number => COMMONEST.indexOf(semantic);

/**
 * The same call, written once for each of the commonest instructions. JavaScript engines inline a call that has only
 * ever had one target, which is up to a third faster.
 */
// prettier-ignore
export function dispatch(cpu: Cpu, i: Operation): unknown {
  switch (i.callSite) {
    case 0: return i.run(cpu, i);
    case 1: return i.run(cpu, i);
    case 2: return i.run(cpu, i);
    case 3: return i.run(cpu, i);
    case 4: return i.run(cpu, i);
    case 5: return i.run(cpu, i);
    case 6: return i.run(cpu, i);
    case 7: return i.run(cpu, i);
    case 8: return i.run(cpu, i);
    case 9: return i.run(cpu, i);
    case 10: return i.run(cpu, i);
    case 11: return i.run(cpu, i);
    case 12: return i.run(cpu, i);
    case 13: return i.run(cpu, i);
    default: return i.run(cpu, i);
  }
}

import { expect, test } from 'vitest';
import { hexToBytes } from '../base/format';
import { machine, ORIGIN } from './testing/machine';
import { traceLine } from './trace';

test.each([
  ['5820C100', 'L     R2=00000007 S2(00000200)=C1C2123C'],
  ['D201C100C102', "MVC   S1(00000200)=C1C2='AB' S2(00000202)=123C='..'"],
  ['FA11C102C102', 'AP    S1(00000202)=123C S2(00000202)=123C'],
  ['47F0C000', 'B     S2(00000100)=47F0C000 B'],
  ['B9040002', 'LGR   R0=0000000000000000 R2=0000000000000007'],
  ['1D2C', 'DR    R2=00000007 R3=00000000 RC=00000100'],
  ['A72AFFFF', 'AHI   R2=00000007 I2=FFFF'],
  ['58202FFF5820', 'L     R2=00000007 S2(00001006)=00000000'],
  ['E320CFFF7F58', 'LY    R2=00000007 S2(000800FF)'],
  ['0000', '?????'],
])('%s is traced as %s', (code, text) => {
  const cpu = machine(code);
  cpu.storage.load(ORIGIN + 0x100, hexToBytes('C1C2123C'));
  cpu.low[2] = 7;
  expect(traceLine(cpu)!.slice(0, 16)).toBe(` 80000100 0 ${code.slice(0, 4)}`);
  expect(traceLine(cpu)!.slice(25)).toBe(text);
});

test('there is no line for an address outside storage', () => {
  const cpu = machine('');
  cpu.pc = 0x100000;
  expect(traceLine(cpu)).toBeUndefined();
});

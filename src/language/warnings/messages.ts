import { counted } from '../../base/format';
import { defineDiagnostic, type DiagnosticKind } from '../../source/diagnostic';

const warning = <Facts>(
  code: string,
  message: (facts: Facts) => string,
  hint: (facts: Facts) => string,
): DiagnosticKind<Facts> => defineDiagnostic({ code, severity: 'warning', message, hint });

export const loadForAddress = warning<{ name: string; register: number }>(
  'load-for-address',
  ({ name, register }) => `L loads the contents of ${name}, but register ${register} is then used as an address.`,
  ({ name }) => `To load the address of ${name}, write LA.`,
);

export const numberAsAddress = warning<{ operation: string; address: number; remedy: string }>(
  'number-as-address',
  ({ operation, address }) =>
    `${operation} takes an address here, so this means storage location ${address}, not a value or a register.`,
  ({ remedy }) => remedy,
);

export const wrongType = warning<{ operation: string; name: string; wanted: string; held: string; remedy: string }>(
  'operand-type',
  ({ operation, name, wanted, held }) => `${operation} needs ${wanted}, but ${name} holds ${held}.`,
  ({ remedy }) => remedy,
);

export const wrongLength = warning<{ operation: string; name: string; used: number; length: number; remedy: string }>(
  'operand-length',
  ({ operation, name, used, length }) => `${operation} uses ${counted(used, 'byte')}, but ${name} has ${length}.`,
  ({ remedy }) => remedy,
);

export const cutShort = warning<{ rest: string }>(
  'operands-cut-short',
  ({ rest }) => `A blank ends the operands, so ${rest} is read as a remark.`,
  () => 'Remove the blank.',
);

export const overrun = warning<{ action: string; name: string; used: number; room: number; victim: string }>(
  'field-overrun',
  ({ action, name, used, room, victim }) =>
    `${action} ${counted(used, 'byte')}, but ${name} has only ${room}, so it runs on into ${victim}.`,
  ({ name, used }) => `Make ${name} ${counted(used, 'byte')} long, or use a shorter length.`,
);

export const fallsIntoData = warning<{ what: string }>(
  'falls-into-data',
  ({ what }) => `After this instruction the machine runs on into ${what}, which is not an instruction.`,
  () => 'End the code with a branch, such as BR 14 to return, or move the data below the last instruction.',
);

export const WARNINGS = [loadForAddress, numberAsAddress, wrongType, wrongLength, cutShort, overrun, fallsIntoData];

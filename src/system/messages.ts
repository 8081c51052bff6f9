import { counted, hex } from '../base/format';
import { defineDiagnostic, type DiagnosticKind } from '../source/diagnostic';

/** An abend that a service gives. Its code is the completion code. */
const abendKind = <Facts = void>(
  code: string,
  message: (facts: Facts) => string,
  hint?: (facts: Facts) => string | undefined,
): DiagnosticKind<Facts> => ({ code, severity: 'error', message, hint });

export const unknownService = (svc: number): DiagnosticKind =>
  abendKind(
    `SF${hex(svc, 2)}`,
    () => `SVC ${svc} is not a service that Greenbar has.`,
    () => "If you wrote no such SVC, the program may have run into data that starts with X'0A'.",
  );

export const endlessWait = abendKind(
  'S522',
  () => 'The program is waiting for an ECB that nothing is going to post.',
  () => 'Check that WAIT names the ECB of a WTOR, or one that a timer exit posts.',
);

export const noMoreInput = abendKind(
  'S522',
  () => 'The program is waiting for a reply, but its input has ended.',
  () => 'Give it a line of input for each WTOR or TGET.',
);

export const tooFewEcbs = abendKind<{ wanted: number; listed: number }>(
  'SF05',
  ({ wanted, listed }) => `WAIT asks for ${counted(wanted, 'event')}, but its list has only ${counted(listed, 'ECB')}.`,
);

export const programNotFound = abendKind<{ name: string }>(
  'S806',
  ({ name }) => `The program ${name} was not found.`,
  ({ name }) =>
    `Add its source (${name}.MLC) or its load module (${name}.390) beside this program, or name its library.`,
);

export const notAProgram = abendKind<{ name: string }>(
  'S706',
  ({ name }) => `${name} is not a load module, so it cannot be run.`,
);

export const badArgument = abendKind<number>(
  'S0C4',
  (place) => `Address ${place} of the parameter list at R1 points outside the program's storage.`,
);

export const tooManyLinks = abendKind<{ limit: number }>(
  'S906',
  ({ limit }) => `Programs and exits are nested more than ${limit} deep: one may be LINKing to itself.`,
);

export const noStorage = abendKind<{ length: number; largest: number; megabytes: number }>(
  'S80A',
  ({ length, largest }) =>
    `${counted(length, 'byte')} of storage were asked for, but the largest free area has ${largest.toLocaleString('en-US')}.`,
  ({ megabytes }) =>
    `Check the length, and that a loop frees what it gets. The machine has ${megabytes} MB; the option MEM(n), or REGION=nM in JCL, gives it more.`,
);

export const badStorageLength = abendKind<{ length: number }>(
  'S804',
  ({ length }) => `The length of storage must be greater than zero, but it is ${length} (X'${hex(length, 8)}').`,
);

export const misalignedFree = abendKind<{ address: number }>(
  'S90A',
  ({ address }) => `The address to free, X'${hex(address, 8)}', is not on a doubleword boundary.`,
  () => 'Pass the address that GETMAIN returned in R1.',
);

export const alreadyFree = abendKind<{ address: number; length: number }>(
  'SA0A',
  ({ address, length }) =>
    `Some of the ${counted(length, 'byte')} at X'${hex(address, 8)}' were never obtained, or are free already.`,
  () => 'Free each area once, with the address and length that it was obtained with.',
);

export const heldAlready = abendKind<{ name: string }>(
  'S138',
  ({ name }) => `ENQ claims ${name}, which this program holds already.`,
);
export const notHeld = abendKind<{ name: string }>(
  'S130',
  ({ name }) => `DEQ releases ${name}, which this program does not hold.`,
);

export const badMessageLength = abendKind<{ length: number }>(
  'SD23',
  ({ length }) => `The message's length field holds ${length}, which cannot be right.`,
  () => "A WTO list is a halfword (the text's length plus 4), two zero bytes, then the text.",
);

export const badProcessorId = abendKind<{ id: number }>(
  'SFFF',
  ({ id }) => `CMDPROC's ID must be from 0 to 9, but it is ${id}.`,
);

export const badInterval = abendKind('S12F', () => "STIMER's DINTVL is not a time of the form HHMMSSth.");

export const ddMissing = abendKind<{ ddName: string; how: string }>(
  'S013',
  ({ ddName }) => `No file is given for the DD name ${ddName}.`,
  ({ how }) => how,
);

export const fileMissing = abendKind<{ ddName: string; name: string }>(
  'S013',
  ({ ddName, name }) => `${ddName} names ${name}, which does not exist.`,
  () => 'Add that file, or check that OPEN says OUTPUT if the program is to write it.',
);

export const badAttributes = abendKind<{ ddName: string; fault: string }>(
  'S013',
  ({ ddName, fault }) => `${ddName} cannot be opened: ${fault}.`,
  () => "Correct RECFM, LRECL and BLKSIZE on the DCB or the DD statement. The DCB's values come first.",
);

export const notADcb = abendKind<{ address: number }>(
  'S013',
  ({ address }) => `The storage at X'${hex(address, 8)}' is not a DCB.`,
  () => "Check the macro's first operand, and that no MVC or GET has run over the end of a field before the DCB.",
);

export const dcbOverwritten = abendKind<{ ddName: string }>(
  'S013',
  ({ ddName }) => `The DCB of ${ddName} has been overwritten since it was opened.`,
  () => 'Check that the field before it is as long as the records that are read into it.',
);

export const notOpen = abendKind<{ ddName: string; request: string; mode: string }>(
  'S013',
  ({ ddName, request, mode }) => `${request} needs ${ddName} to be open for ${mode}, and it is not.`,
  ({ mode }) => `Write OPEN (dcb,(${mode})) before it.`,
);

export const badRecord = abendKind<{ ddName: string; record: number; fault: string }>(
  'S013',
  ({ ddName, record, fault }) => `Record ${record} of ${ddName} ${fault}.`,
  () => 'RECFM and LRECL must describe the file as it really is.',
);

export const noRecordArea = abendKind<{ request: string }>(
  'S013',
  ({ request }) => `${request} names no record area.`,
  () => 'Give one as the second operand, or write MACRF=GL or PL for locate mode.',
);

export const noEodad = abendKind<{ ddName: string }>(
  'S337',
  ({ ddName }) => `The program read past the end of ${ddName}, whose DCB has no EODAD.`,
  () => 'Add EODAD=label to the DCB, naming where to go at the end of the file.',
);

export const readAfterEnd = abendKind<{ ddName: string }>(
  'S001',
  ({ ddName }) => `The program read ${ddName} again after its end-of-file exit had been taken.`,
  () => 'The EODAD routine must leave the read loop.',
);

export const keptUnfinished = defineDiagnostic<{ name: string; other: string }>({
  code: 'output-unfinished',
  severity: 'warning',
  message: ({ name, other }) =>
    `The run ended with ${name} still open, so that file is unchanged. What was written is in ${other}.`,
});

export const cardsExhausted = abendKind(
  'A220',
  () => 'XREAD ran again after it had reported the end of the data.',
  () => 'Test the condition code straight after each XREAD (BNZ, or BC 4) and leave the loop.',
);

export const branchOutOfProgram = abendKind<{ address: number }>(
  'A224',
  ({ address }) => `The program branched to X'${hex(address, 6)}', which is outside it.`,
  () => 'The register that holds the branch address was never set, or has been overwritten.',
);

export const noServicesInAssist = abendKind<{ svc: number }>(
  'S0C2',
  ({ svc }) => `SVC ${svc} asks for a system service, and ASSIST has none.`,
  () => "If you wrote no SVC, the program has run into data that starts with X'0A'. Otherwise use the z390 dialect.",
);

export const lostFirstCharacter = defineDiagnostic<{ character: string }>({
  code: 'carriage-control',
  severity: 'warning',
  message: ({ character }) =>
    `XPRNT takes a line's first byte as carriage control, so its ${character} is not printed.`,
  hint: () =>
    "Start the line with C' ' (next line), C'0' (skip one), C'-' (skip two) or C'1' (new page). If the program is written for z390, choose that dialect.",
});

export const longCard = defineDiagnostic<{ card: number }>({
  code: 'long-card',
  severity: 'warning',
  message: ({ card }) => `Line ${card} of the data goes past column 80. XREAD does not see the rest of it.`,
});

export const notLoaded = defineDiagnostic<string>({
  code: 'not-loaded',
  severity: 'warning',
  message: (name) => `LOAD did not find ${name}, so R15 is 4 and R0 holds no address of it.`,
  hint: () => 'Add its source or its load module beside this program, or name its library.',
});

export const tooMuchOutput = abendKind<{ name: string; mostLines: number }>(
  'S722',
  ({ name, mostLines }) => `The program wrote more lines to ${name} than OUTLIM=${mostLines} allows.`,
  () => 'Look for a loop that prints for ever, or raise OUTLIM on the DD statement.',
);

export const neverUndone = abendKind<{ request: string; limit: number }>(
  'S878',
  ({ request, limit }) =>
    `${limit.toLocaleString('en-US')} ${request} requests are in force, and the system has no room for more.`,
  ({ request }) => `Check for a loop that repeats ${request} without finishing or cancelling the one before.`,
);

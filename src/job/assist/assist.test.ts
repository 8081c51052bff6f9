import { describe, expect, test } from 'vitest';
import { inspectDeck } from '../index';
import { assistProgram, cards, runDeck } from '../testing/runs';

const ECHO = assistProgram("NEXT XREAD CARD,80; BNZR 14; XPRNT LINE,81; B NEXT;LINE DC C' ';CARD DS CL80");
const job = (...rest: string[]) =>
  ['//J JOB ,ME', '//S EXEC PGM=ASSIST', '//SYSIN DD *', ECHO.trimEnd(), '/*', ...rest].join('\n');

describe('where the cards come from', () => {
  test.each([
    ['the stream', job('//FT05F001 DD *', 'A', 'B'), {}, [' A', ' B']],
    ['a dummy', job('//FT05F001 DD DUMMY'), {}, []],
    ['a member', job('//FT05F001 DD DSN=COURSE.DATA(LAB1),DISP=SHR'), { files: { 'lab1.dat': 'C\r\n' } }, [' C']],
    ['a last qualifier', job('//FT05F001 DD DSN=COURSE.LAB2,DISP=SHR'), { files: { 'LAB2.txt': 'D' } }, [' D']],
    ['the input, ahead of a data set', job('//FT05F001 DD DSN=NOT.HERE,DISP=SHR'), { input: 'E' }, [' E']],
    ['after END', `${ECHO}F\n`, {}, [' F']],
    [
      'each $ENTRY of a batch',
      `$JOB ASSIST\n${ECHO}$ENTRY\nG\n$JOB ASSIST\n${ECHO}$ENTRY\nH\n$STOP\nI\n`,
      {},
      [' G', ' H'],
    ],
  ])('%s', (_, deck, setting, printed) => expect(runDeck(deck, setting)).toMatchObject({ status: 'ok', printed }));

  test('a data set that is absent stops the job at its DD, and names the file to add', () => {
    expect(runDeck(job('//FT05F001 DD DSN=COURSE.DATA(LAB3),DISP=SHR'))).toMatchObject({
      status: 'jcl-error',
      instructions: 0,
      errors: [{ line: 14, missingFile: { dataSet: 'COURSE.DATA(LAB3)', path: 'LAB3.txt' } }],
    });
  });
});

describe('X instructions', () => {
  test.each([
    // The text, then R2, the condition code and how far R1 has moved.
    ['  -42 7', -42, 1, 5],
    ['+0,', 0, 0, 2],
    ['123456789 ', 123456789, 2, 9],
    ['1234567890 ', 99, 3, 10],
    [' -X', 99, 3, 2],
  ])('XDECI of "%s"', (text, value, code, moved) => {
    const { run } = runDeck(assistProgram(` LA 2,99; XDECI 2,TEXT; BALR 3,0; S 1,=A(TEXT); BR 14;TEXT DC C'${text}'`));
    const { registers } = run.inspect()!;
    expect([registers[2], (registers[3] >> 28) & 3, registers[1]]).toEqual([value, code, moved]);
  });

  test('XDECO, XHEXI and XHEXO', () => {
    const deck = assistProgram(
      " XHEXI 2,IN; XDECO 2,L+1; XHEXO 2,L+14; XPRNT L,22; BR 14;IN DC C' FFFFFF85Z';L DC CL22'0'",
    );
    expect(runDeck(deck).printed).toEqual(['0        -123 FFFFFF85']);
  });

  test('XPRNT loses a first character that is no carriage control, and says so once', () => {
    const { printed, diagnostics } = runDeck(assistProgram(" LA 3,2;AGAIN XPRNT =C'HELLO',5; BCT 3,AGAIN; BR 14"));
    expect(printed).toEqual([' ELLO', ' ELLO']);
    expect(diagnostics.filter(({ code }) => code === 'carriage-control')).toMatchObject([{ line: 4 }]);
  });

  test('XDUMP folds lines that repeat', () => {
    const { printed } = runDeck(assistProgram(" XDUMP AREA,100; BR 14; DS 3D;AREA DC CL32'PEAR';  DS CL96"));
    expect(printed).toEqual([
      '0BEGIN XSNAP - CALL     1 AT C0000006 USER STORAGE',
      `0${' '.repeat(29)}CORE ADDRESSES SPECIFIED-     000020 TO 000084`,
      ` 000020   D7C5C1D9 40404040 40404040 40404040    40404040 40404040 40404040 40404040   *${'PEAR'.padEnd(32)}*`,
      ` 000040   F5F5F5F5 F5F5F5F5 F5F5F5F5 F5F5F5F5    F5F5F5F5 F5F5F5F5 F5F5F5F5 F5F5F5F5   *${'5'.repeat(32)}*`,
      '   LINES    000060-000080    SAME AS ABOVE',
      '0',
    ]);
  });
});

describe('the printout', () => {
  test('lists a statement, a message and the counts in their columns', () => {
    const printout = runDeck(assistProgram(" MVC A,B; ST 4,PLUMS; BR 14;A DC C'ABC';B DS CL3"), {
      dialect: 'assist',
    }).document('Printout')!;
    expect(printout.slice(6, 9)).toEqual([
      ' 000000 D202 F00C F00F 0000C 0000F     3          MVC   A,B',
      ' 000006 0000 0000            00000     4          ST    4,PLUMS',
      `${' ----->AS130 UNDEFINED SYMBOL'.padEnd(41)}${'-'.repeat(21)}$${'-'.repeat(50)} <-ERROR`,
    ]);
    expect(printout).toContain('0***     1 STATEMENTS FLAGGED -  NO   WARNINGS,     1 ERRORS');
    expect(printout.at(-1)).toMatch(/ASSEMBLY TIME/);
  });

  test('ends an abend with the PSW and the trace', () => {
    const printout = runDeck(assistProgram(' LA 7,9; LTR 7,7; ST 7,17(,15); XDUMP')).document('Printout')!;
    const start = printout.indexOf('1 ASSIST COMPLETION DUMP');
    expect(printout[start + 1]).toBe(
      '0PSW AT ABEND FFC50006 A000000A       COMPLETION CODE   SYSTEM = 0C6 SPECIFICATION',
    );
    expect(printout.slice(start + 4, start + 7).map((line) => line.slice(0, 28).trimEnd())).toEqual([
      '0  00  000000     4170 0009',
      '0  80  000004     1277',
      '0  60  000006     5070 F011',
    ]);
  });

  test.each([
    ['I=50', 'LOOP B LOOP', '221'],
    ['RX=3', "LOOP XPRNT =C' A',2; B LOOP", '222'],
    ['PX=2', "LOOP XPRNT =C'1A',2; B LOOP", '222'],
  ])('PARM=%s is a limit', (parm, loop, code) => {
    const result = runDeck(`//J JOB\n//S EXEC PGM=ASSIST,PARM='${parm}'\n//SYSIN DD *\n${assistProgram(loop)}`);
    expect(result.status).toBe('limit');
    expect(result.document('Printout')!.join('\n')).toContain(`ASSIST = ${code}`);
  });
});

test.each([
  ['A CSECT; XDUMP; END', 'assist'],
  ['A CSECT; XDUMP; LHI 1,1; END', 'z390'],
  ["A CSECT; XDUMP; WTO 'X'; END", 'z390'],
  [' MACRO; CALL; MEND;A CSECT; CALL; XDUMP; MISSPELT; END', 'assist'],
  ['A CSECT; BR 14; END', 'z390'],
  [`A CSECT; DC C'${'TOO LONG '.repeat(8)}'; XDUMP; END`, 'assist'],
])('the dialect of "%s" is %s', (source, dialect) =>
  expect(inspectDeck('A', Buffer.from(cards(source))).dialect).toBe(dialect),
);

test.each([
  ['A\r\n\r\nB\r\n\r\n\r\n', 3],
  ['A\n \n', 2],
])('XREAD takes %j for %i cards', (input, count) => {
  const deck = assistProgram("NEXT XREAD CARD,80; BNZR 14; XPRNT =C' CARD',5; B NEXT;CARD DS CL80");
  expect(runDeck(deck, { input }).printed).toHaveLength(count);
});

test("a fault in a macro's conditional assembly names the statement of its definition", () => {
  const deck = cards(' MACRO; PAD &N; AIF (&N EQ 0).X;.X MEND;MAIN CSECT; PAD ; XDUMP; BR 14; END');
  expect(runDeck(deck).document('Printout')).toContain(
    `${' ----->AS224 INVALID CONVERSION, CHAR TO ARITH: STMT/MACRO     3/PAD     -->'.padEnd(113)} <-ERROR`,
  );
});

test.each([
  ['1F ', 2],
  ['0000001F', 0],
  ['Z', 3],
])('XHEXI of "%s" sets condition code %i, whatever it was', (text, code) => {
  const { run } = runDeck(assistProgram(` TM *,X'80'; XHEXI 2,TEXT; BALR 3,0; BR 14;TEXT DC C'${text}'`));
  expect((run.inspect()!.registers[3] >> 28) & 3).toBe(code);
});

test('an SVC is a privileged operation', () =>
  expect(runDeck(assistProgram(' SVC 35; XDUMP'), { dialect: 'assist' })).toMatchObject({ abend: 'S0C2' }));

test('a program runs at the address that START gives it', () => {
  const deck = cards("MAIN START X'1000'; USING MAIN,15; XDUMP SELF,4; DC H'0';SELF DC A(SELF); END");
  const { printed, errors, document } = runDeck(deck);
  expect(printed[0]).toContain('AT C0001006');
  expect(printed[2]).toMatch(/^ 001000 {3}E060F008 00040000 00001008 /);
  expect(errors).toMatchObject([{ code: 'S0C1', line: 4 }]);
  expect(document('Printout')!.join()).toContain('001000 TO 001158');
});

test.each([
  // The first page holds 52 lines. Each row gives how many empty lines stand at the top of the second.
  ['EJECT', 10, 2],
  ["TITLE 'NEXT'", 10, 0],
  ['SPACE 2', 50, 0],
  ['SPACE 2', 51, 0],
  ['SPACE 2', 52, 2],
  ['SPACE 5', 50, 3],
])('%s after %i lines of the listing', (control, before, empty) => {
  const deck = assistProgram(` BR 14;${'*;'.repeat(before - 3)} ${control}; XDUMP`);
  const lines = runDeck(deck).document('Listing')!;
  const page = lines.slice(lines.findIndex((line) => /PAGE +2$/.test(line)) + 2);
  expect(page.findIndex((line) => line.trim() !== '')).toBe(empty);
});

test('PRINT takes a statement number and is not listed', () => {
  const lines = runDeck(assistProgram(' PRINT NOGEN; XDUMP; BR 14')).document('Listing')!;
  expect(lines.slice(2).map((line) => Number(line.slice(33, 39)))).toEqual([1, 2, 4, 5, 6]);
});

test('a program that // has cut off is called empty', () =>
  expect(runDeck('//S EXEC PGM=ASSIST\n//SYSIN DD *\n//\n BR 14\n').errors).toMatchObject([
    { message: expect.stringContaining('is empty') },
  ]));

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { cards, mvsProgram, runDeck } from './testing/runs';

const registerTwo = (deck: string, options: string[] = []) => {
  const { errors, run } = runDeck(deck, { options });
  expect(errors).toEqual([]);
  return run
    .inspect()!
    .bytesAt('OUT', 4)!
    .reduce((value, byte) => value * 256 + byte, 0);
};

test.each([
  [' LA 3,5; IF (CHI,3,EQ,4); LA 2,1; ELSEIF (CHI,3,GT,4),AND,(CHI,3,LT,6); LA 2,2; ELSE; LA 2,3; ENDIF', 2],
  [' LA 3,5; IF (CHI,3,EQ,1),OR,(LTR,3,3,NZ); LA 2,7; ENDIF', 7],
  [' DO FROM=(3,10); AR 2,3; ENDDO', 55],
  [' DO WHILE=(CHI,2,LT,20); AHI 2,6; ENDDO', 24],
  [' DO UNTIL=(CHI,2,GE,0); AHI 2,6; ENDDO', 6],
  [' DO INF; AHI 2,1; DOEXIT (CHI,2,EQ,9); ENDDO', 9],
  [" SELECT CLI,=C'B',EQ; WHEN (C'A'); LA 2,1; WHEN (C'X',C'B'); LA 2,2; OTHRWISE; LA 2,3; ENDSEL", 2],
  [' LA 3,2; CASENTRY 3; CASE 1; LA 2,10; CASE 2,3; LA 2,20; ENDCASE', 20],
  [' PERFORM BUMP; PM BUMP; B PAST;BUMP PENTRY; AHI 2,4; PEXIT;PAST DS 0H', 8],
])('%s', (statements, value) =>
  expect(registerTwo(mvsProgram(` SR 2,2;${statements}; ST 2,OUT`, 'OUT DS F'))).toBe(value),
);

test('SAVE and RETURN, XSAVE and XRETURN keep the caller whole', () => {
  const deck =
    cards(`MAIN CSECT; XSAVE BR=12,SA=AREA; LA 2,3; CALL SUB; AR 2,15; ST 2,OUT; XRETURN RC=0,SA=AREA;OUT DS F; LTORG
SUB CSECT; SAVE (14,12),,*; SR 2,2; SR 12,12; LA 15,40; RETURN (14,12),RC=(15); END`);
  expect(registerTwo(deck)).toBe(43);
});

test('a reentrant SUBENTRY gives its storage back', () => {
  const deck = cards(`MAIN SUBENTRY; LA 3,20000/8;AGAIN CALL SUB; BCT 3,AGAIN; ST 15,OUT; SUBEXIT;OUT DS F; LTORG
SUB SUBENTRY RENT=YES,BASES=(12),RWA=WORK,RWALNG=4000; MVI FLAG,1; SUBEXIT RC=6;WORK DSECT;FLAG DS XL4000; END`);
  expect(registerTwo(deck)).toBe(6);
});

test('the VSE macros print and end the job', () => {
  const deck = cards(
    "MAIN SUBENTRY; OPEN SYSLST; PUT SYSLST,=C'VSE'; CLOSE SYSLST; EOJ RC=4;SYSLST DTFPR BLKSIZE=3; END",
  );
  expect(runDeck(deck, { options: ['sysmac(vse/mac)'] })).toMatchObject({ status: 'ok', rc: 4, printed: [' VSE'] });
});

test.each([
  [' GETMAIN X,LV=8', /first-operand cannot be X/],
  [' OPEN (A,(SIDEWAYS))', /SIDEWAYS/],
  [' WTO HELLO', /apostrophes/],
  [' ENDIF', /ENDIF/],
  [' IF (CR,1,EQ,2)X; ENDIF', /closing parenthesis/],
])('%s gets an MNOTE that names the operand', (statement, message) => {
  expect(runDeck(mvsProgram(statement, 'A DS F')).errors[0]).toMatchObject({
    line: 2,
    message: expect.stringMatching(message),
  });
});

test('each macro opens with its description, and keeps to its cards', () => {
  const names = fs.readdirSync('maclib', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.MAC'));
  for (const name of names) {
    const lines = fs.readFileSync(`maclib/${name}`, 'utf8').split('\n');
    expect(lines[0], name).toMatch(
      new RegExp(`^\\.\\* ${name.replace(/^.*\/|\.MAC$/g, '').replaceAll('$', '\\$')} - \\S`),
    );
    expect(
      lines.filter((line) => line.length > (line.startsWith('.*') ? 71 : 72)),
      name,
    ).toEqual([]);
  }
});

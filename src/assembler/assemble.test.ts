import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytesToHex } from '../base/format';
import { defaultLimits } from '../base/limits';
import { assembled } from './testing/assembled';

const expectBytes = (source: string, hex: string) =>
  expect(assembled(source)).toMatchObject({ said: '', hex: hex.replaceAll(' ', '') });

test.each([
  ["C'AB',CL3'A',CL1'AB'", 'C1C2 C14040 C1'],
  ["C'O''K&&'", 'D67DD250'],
  ["CA'A',C\"A\",C!A!,CU'A'", '41 41 C1 0041'],
  ["X'ABC,1',XL1'1234',XL3'1'", '0ABC01 34 000001'],
  ["B'101',BL2'1'", '05 0001'],
  ["C'A',F'-2',H'1,2'", 'C1000000 FFFFFFFE 00010002'],
  ["FD'-9223372036854775808'", '8000000000000000'],
  ["F'U4294967295',HS4'1.5',FE2'3',H'2.5'", 'FFFFFFFF 00180000 0000012C 0003'],
  ["P'-12.34',PL3'1',PL1'123'", '01234D 00001C 3C'],
  ["Z'-12',ZL3'1'", 'F1D2 F0F0C1'],
  ["E'1',EB'1',ED'1'", '41100000 3F800000 22500001'],
  ["FL.4'1,-1',BL.3'101',XL.9'1FF'", '1F BFF0'],
  ["3FL.4'1',X'FF'", '1110 FF'],
  ['4AL1(*-T)', '00010203'],
  ["AD(X'0123456789ABCDEF'),Y(-1)", '0123456789ABCDEF FFFF'],
  ['S(4(5)),SY(-1(2))', '5004 2FFFFF'],
  ["C'AB',(5-(*-T))C'.',XL(*-T-4)'1'", 'C1C2 4B4B4B 01'],
  ["(N)CL(N)'A'", 'C140C140'],
  ["AL1(L'=P'123',L'N,7/2,-7/2,1/0,C'A'+1)", '02 01 03 FD 00 C2'],
])('DC %s', (operand, hex) => expectBytes(`T DC ${operand};N EQU 2`, hex));

test.each([
  [
    'every form of address',
    ' USING *,12; L 1,8(2,3); L 1,8(,3); L 1,8(2); L 1,X(2);X MVC 0(4,1),X',
    '58123008 58103008 58120008 5812C010 D2031000C010',
  ],
  ['an implied length', ' USING *,1; CLC A,B;A DS CL2;B DS C', 'D50110061008 000000'],
  ['the nearest base', ' USING *,3; USING *+4,2; LA 1,*+8', '41102004'],
  ['a long displacement backwards', 'A DS H; USING *,5; LAY 1,A', '0000 E3105FFEFF71'],
  ['a labelled USING', 'X USING D,4;Y USING D,5; MVC X.F,Y.F;D DSECT; DS H;F DS H', 'D20140025002'],
  ['a dependent USING', ' USING *,12; USING D,R; LH 1,F;R DS F;D DSECT; DS H;F DS H', '4810C006 00000000'],
  ['a DSECT at a fixed address', ' USING D,256; LH 1,F;D DSECT; DS H;F DS H', '48100102'],
  ['PUSH and POP', ' USING *,1; PUSH USING; DROP 1; POP USING; LA 2,*', '41201000'],
  ['relative branches', 'A J B;B BRCT 1,A', 'A7F40002 A716FFFE'],
  ['a relative address in another section', "A CSECT; LARL 1,B;B CSECT; DC H'1'", 'C01000000004 0000 0001'],
  [
    'a literal pool',
    " USING *,1; LH 2,=H'1'; L 2,=F'2'; LH 2,=H'1'",
    '48201014 58201010 48201014 00000000 00000002 0001',
  ],
  ['ORG back and forth', "A DC C'ABC'; ORG A+1; DC C'X'; ORG ,; DC C'D'; ORG *,8,-1; DC C'E'", 'C1E7C3C4 000000 C5'],
  ['ORG to a later symbol', "A DC X'01'; ORG A+N;B DC AL1(B-A);N EQU 3", '01000003'],
  ['location counters', "A CSECT; DC X'01';B LOCTR; DC H'3';A LOCTR; DC X'0202'", '010202 00 0003'],
  ['a length that depends on later code', "A DS CL(E-B);B DC 2X'01',X'02';E DC AL1(L'A)", '000000 010102 03'],
  ['EQU with attributes', "A EQU 1,5,C'P'; DC AL1(L'A,T'A)", '05D7'],
  ['CCW', " CCW 2,8,X'20',80; CCW1 2,8,X'20',80", '0200000820000050 0220005000000008'],
  ['external dummy sections', 'A DXD C;B DXD F; DC Q(A,B); CXD', '00000000 00000004 00000008'],
  ['OPSYN', 'COPYREG OPSYN LR; COPYREG 1,2', '1812'],
  ['ICTL', ' ICTL 2,71,16;X LR 1,2;  END', '1812'],
  ['a continued statement', `${" DC X'01',".padEnd(71)}X;               X'02'`, '0102'],
])('assembles %s', (_what, source, hex) => expectBytes(source, hex));

test.each([
  ['an undefined symbol, used twice', ' DC A(X); DC A(X)', '1:undefined-symbol'],
  ['a missing USING', ' L 1,A; ST 1,A;A DS F', '1:no-using'],
  ['a misspelt USING', ' USNIG *,15; L 1,A;A DS F', '1:unknown-operation'],
  ['a label out of column 1', ' USING *,15; B LOOP;  LOOP LR 1,2', '3:label-not-in-column-1'],
  ['an operation in column 1', 'LR 1,2', '1:operation-in-column-1'],
  ['a blank among the operands', ' LR 1, 2', '1:blank-in-operands'],
  ['a comment in column 72', `${'*'.repeat(72)}; LR 1,2`, '1:comment-in-column-72'],
  ['a bad EQU and its users', 'A EQU NONE;B EQU A-1; LR B,1', '1:undefined-symbol'],
  ['a ring of EQUs', 'A EQU B;B EQU A', '2:circular-definition'],
  ['a name used twice', 'A DS F;A DS F', '2:symbol-defined-twice'],
  ['an address out of reach', ' USING *,1; L 2,A; DS 5000C;A DS F', '2:beyond-base-register'],
  ['a constant that does not fit', " DC H'32768'", '1:constant-does-not-fit'],
  ['a register out of range', ' LR 16,1', '1:value-too-large'],
  ['a base register out of range', ' USING *,16; L 1,*', '1:value-too-large'],
  ['a base register named twice', ' USING *,12,12', '1:bad-operand'],
  ['a store into a literal', " USING *,1; ST 2,=F'1'", '2:literal-changed'],
  ['half of a floating-point pair', ' LXR 2,4', '1:bad-float-pair'],
  ['half a character', " DC CUL3'A'", '1:bad-constant'],
  ['a multiplier as long as its product', ' MP 0(4,1),0(4,2); MP 0(0,1),0(0,2)', '1:decimal-lengths'],
  ['a divisor of nine bytes', ' DP 0(16,1),0(9,2)', '1:decimal-lengths'],
  ['an overflow', "A EQU X'7FFFFFFF'+1", '1:arithmetic-overflow'],
  ['a product of addresses', 'A DC A(A*2)', '1:address-in-product'],
  ['ORG before the section', ' DS F; ORG *-8', '2:org-outside-section'],
  ['a size that wraps in 32 bits', ' DS 16777216XL256', '1:section-too-large'],
])('names %s once', (_what, source, said) => expect(assembled(source).said).toBe(said));

describe('the assist dialect', () => {
  const assist = (source: string) => assembled(source, { dialect: 'assist' });

  test.each([
    [' XREAD 0(1); XPRNT 0(,1),(2); XDUMP ,', 'E00100000050 E02010002000 E16000000000', ''],
    [" USING *,1; IC 2,=C'A'; IC 2,=C'B'", '43201008 43201009 C1C2', ''],
    ['A CSECT; DC V(B);B CSECT; DC A(*)', '00000008 00000000 00000008', ''],
    [' USING *,1; L 2,*+2', '58201002', '2:AS000'],
    [' ST 4,NONE', '00000000', '1:AS130'],
    [' DC V(NONE)', '00000000', '1:AS131'],
    [' MR 3,4', '1C34', '1:AS004'],
    [' BASR 1,0', '', '1:AS118'],
    [' lr 1,2', '1812', '1:portability-lower-case'],
  ])('%s', (source, hex, said) => expect(assist(source)).toMatchObject({ said, hex: hex.replaceAll(' ', '') }));

  test('flags every statement, though it gives one diagnostic', () => {
    const { statements, diagnostics } = assist(' L 1,A; ST 1,A;A DS F');
    expect(statements.map(({ flags }) => flags.map(({ column, endColumn }) => [column, endColumn]))).toEqual([
      [[6, 7]],
      [[7, 8]],
      [],
      [],
    ]);
    expect(diagnostics).toHaveLength(1);
  });
});

test('a long chain of forward references needs no deep stack', () => {
  const chain = Array.from({ length: 20_000 }, (_, n) => `S${n} EQU S${n + 1}+1`).join(';');
  expectBytes(` DC A(S0);${chain};S20000 EQU 0`, '00004E20');
});

test('a statement tells its operands and a symbol its references', () => {
  const { statements, operandValues, symbols } = assembled(' USING *,12; L 3,A(4);A DC A(A)');
  expect(operandValues(statements[1])).toMatchObject([{ value: 3 }, { value: 4, base: 12, displacement: 4, index: 4 }]);
  expect(symbols.get('A')!.references.map(({ number }) => number)).toEqual([2, 3]);
});

describe('properties', () => {
  const seeded = { seed: 390, numRuns: 150 };

  test('fixed-point constants are the two’s complement of their values', () => {
    fc.assert(
      fc.property(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), (value) => {
        const bytes = new BigInt64Array([value]);
        expectBytes(` DC FD'${value}'`, bytesToHex(new Uint8Array(bytes.buffer).reverse()));
      }),
      seeded,
    );
  });

  test('the layout is the same whether sizes are defined before or after their use', () => {
    const field = fc.tuple(fc.constantFrom('C', 'H', 'F', 'D', 'C,F'), fc.nat(5));
    fc.assert(
      fc.property(fc.array(field, { minLength: 1, maxLength: 8 }), (fields) => {
        const sizes = fields.map(([, count], n) => `N${n} EQU ${count}`).join(';');
        const body = fields.map(([type], n) => `F${n} DS (N${n})${type}; DC AL1(F${n}-F0)`).join(';');
        expectBytes(`${body};${sizes}`, assembled(`${sizes};${body}`).hex);
      }),
      seeded,
    );
  });

  test('no source makes it throw', () => {
    const operations =
      `DC DS EQU ORG USING DROP CSECT DSECT COM LOCTR START LTORG CNOP CCW DXD CXD ENTRY EXTRN END L MVC LARL XDUMP MACRO MEND
      MEXIT A AIF AGO SETA SETC SETB GBLA AREAD AINSERT MNOTE PUNCH OPSYN COPY AWHILE AEND ACALL AENTRY PUSH POP SPACE AMODE REPRO`.split(
        /\s+/,
      );
    const pieces =
      "A B &A &B(1) * , ( ) ' + - = . .A 1 0 4096 F C CL A( V( Q( S( L' T' 'A' F'1' =F'1' =A(*) (1) &SYSLIST &( ,BACK".split(
        ' ',
      );
    const statement = fc.tuple(
      fc.constantFrom('', '', 'A', 'B', '&A', '.A'),
      fc.constantFrom(...operations),
      fc.array(fc.constantFrom(...pieces), { maxLength: 4 }),
    );
    const limits = { ...defaultLimits(), macroSteps: 5000, statements: 2000 };
    fc.assert(
      fc.property(fc.array(statement, { maxLength: 9 }), fc.constantFrom('z390', 'assist'), (statements, dialect) => {
        const source = statements
          .map(([name, operation, operands]) => `${name} ${operation} ${operands.join('')}`)
          .join(';');
        for (const { line, column, endColumn } of assembled(source, { dialect, limits }).diagnostics)
          expect(line > 0 && endColumn > column).toBe(true);
      }),
      { ...seeded, numRuns: 600 },
    );
  });
});

test('a name for what follows may take its length from what follows', () =>
  expectBytes("ALL DS 0CL(L);PART DS 0H; DC CL(N)'A',H'1';L EQU *-PART;N EQU 1; DC AL1(L'ALL)", 'C100 0001 04'));

test('a tag chooses between an instruction and a macro of one name', () =>
  expectBytes(" MACRO; LR &A,&B; DC X'FFFF'; MEND; LR 1,2; LR:ASM 1,2; LR:MAC 1,2", 'FFFF 1812 FFFF'));

test('MACRO by another name is a mistake', () => expect(assembled('M OPSYN MACRO; M').said).toBe('2:bad-structure'));

import { expect, test } from 'vitest';
import { assistProgram as assist, cards, mvsProgram as mvs, runDeck } from '../../job/testing/runs';

const READ_LOOP = 'NEXT XREAD CARD,80; BNZ DONE';

// The mistake, its deck, the completion code, the line to blame, and what the message or its hint must say.
// prettier-ignore
const MISTAKES: [string, string, string, number, RegExp][] = [
  ['a total that is never set', assist(" AP TOTAL,=P'1'; BR 14;TOTAL DS PL4"), 'S0C7', 3,
    /TOTAL holds F5F5F5F5, which is not packed decimal\. It is defined with DS at line 5 and nothing has stored into it.*ZAP/],
  ['arithmetic on characters', assist(" AP SUM,DIGITS; BR 14;SUM DC PL3'0';DIGITS DC C'123'"), 'S0C7', 3, /DIGITS holds F1F2F3.*PACK/],
  ['a card column misread', assist(" XREAD CARD,80; PACK N,CARD(4); AP SUM,N; BR 14;SUM DC PL3'0';N DS PL3;CARD DS CL80"), 'S0C7', 5,
    /last written by the PACK at line 4.*from CARD, which held C'123 '/],
  ['a packed field given the wrong length', assist(" AP SUM(2),=P'1'; BR 14;SUM DC PL3'12345'"), 'S0C7', 3, /holds 1234.*takes 2 bytes/],
  ['a binary number stored in a packed field', assist(" LA 2,16; ST 2,SUM; AP SUM,=P'1'; BR 14; DS 0F;SUM DC PL4'0'"), 'S0C7', 5, /last written by the ST at line 4.*CVD/],
  ['a product with no room', assist(" MP PAY,RATE; BR 14;PAY DC PL3'12345';RATE DC PL2'12'"), 'S0C7', 3, /PAY holds 12345C, but MP needs it to start with 2 bytes of zeros/],
  ['CVB of a doubleword that is not packed', assist(' CVB 2,WORK; BR 14;WORK DS D'), 'S0C7', 3, /WORK holds F5F5F5F5F5F5F5F5/],
  ['an XREAD area under 80 bytes', assist(" XREAD CARD,80; AP SUM,=P'1'; BR 14; LTORG;CARD DS CL20;SUM DC PL3'0'; DS CL80"), 'S0C7', 4,
    /XREAD at line 3.*stores 80 bytes at CARD, which has room for only 20.*Make CARD 80 bytes long/],
  ['no BR 14', assist(" L 2,N;N DC F'7'"), 'S0C1', 4, /ran on past the L at line 3 into the data N.*BR 14/],
  ['a constant among the instructions', assist(" LA 2,1;TEXT DC C'HELLO!'; BR 14"), 'S0C1', 4, /ran on past the LA at line 3 into the data TEXT/],
  ['data before the first instruction', assist("N DC F'0'; BR 14"), 'S0C1', 3, /starts with data/],
  ['a branch to a data label', assist(" B N; BR 14;N DC F'0'"), 'S0C1', 5, /B at line 3 branched to the data N/],
  ['a table that outgrows its room', assist(" B GO;TABLE DS 2F;GO LA 3,TABLE; LA 4,3; SR 5,5;FILL ST 5,0(,3); LA 3,4(,3); BCT 4,FILL; B GO"), 'S0C1', 5,
    /This LA has been overwritten.*ST at line 8.*outgrown/],
  ['a pointer that is never loaded', assist(' L 2,0(,7); BR 14'), 'S0C4', 3, /Register 7 holds F4F4F4F4: nothing has been loaded into it/],
  ['L where LA was meant', assist(" L 3,TEXT; MVC OUT,0(3); BR 14; DS 0F;TEXT DC C'ABCD';OUT DS CL4"), 'S0C4', 4, /put there by the L at line 3.*write LA/],
  ['a loop that runs off its table', assist(" LA 3,TABLE;LOOP A 2,0(,3); LA 3,4(,3); B LOOP;TABLE DC 4F'1'"), 'S0C4', 4, /moved register 3 past the end of its table/],
  ['XDECI with nothing to stop it', assist(" MVI CARD,C' '; LA 2,CARD; LA 3,2000; LA 4,CARD; L 5,=X'40000000'; LR 3,13; LA 3,328(,3); SR 3,2; MVCL 2,4; XDECI 2,CARD; BR 14; LTORG;CARD DS CL80"), 'S0C4', 12, /XDECI skipped blanks/],
  ['the base register used for something else', assist(" LA 15,2001; L 2,N; BR 14;N DC F'1'"), 'S0C4', 4, /base register is wrong.*put there by the LA at line 3/],
  ['a base register that is never loaded', cards("MAIN CSECT; USING MAIN,12; L 2,N; BR 14;N DC F'1'; XDUMP; END MAIN"), 'S0C4', 3, /USING at line 2.*nothing has been loaded.*LR 12,15/],
  ['a fullword off its boundary', assist(" ST 2,WORD; BR 14; DC C'A';WORD DS CL4"), 'S0C6', 3, /fullword boundary.*defined at line 6 as CL4.*DS 0F/],
  ['a table stepped through by one', assist(" LA 3,TABLE; LA 3,1(,3); L 2,0(,3); BR 14;TABLE DC 2F'1'"), 'S0C6', 5, /put there by the LA at line 4.*by 4/],
  ['a number used as an address', assist(' L 2,5; BR 14'), 'S0C6', 3, /5 is taken as the storage address 5.*LR/],
  ['an odd register for a pair', assist(" M 3,=F'2'; BR 14"), 'S0C6', 3, /must name the even one, but names 3.*Write 2/],
  ['a divisor as long as the dividend', assist(" DP A,B; BR 14;A DC PL3'9';B DC PL3'3'"), 'S0C6', 3, /lengths are 3 and 3/],
  ['division by zero', assist(" SR 2,2; LA 3,9; SR 4,4; DR 2,4; BR 14"), 'S0C9', 6, /divisor is zero.*SR at line 5/],
  ['the even register not cleared', assist(" LA 3,9; D 2,=F'2'; BR 14"), 'S0C9', 4, /registers 2 and 3.*nothing has been loaded.*M 2,=F'1'/],
  ['a count of zero in DP', assist(" DP SUM,N; BR 14;SUM DC PL6'90';N DC PL2'0'"), 'S0CB', 3, /The divisor, N, is zero/],
  ['a quotient with no room', assist(" DP SUM,N; BR 14;SUM DC PL3'12345';N DC PL2'1'"), 'S0CB', 3, /12345 divided by 1 does not fit in the 1 byte/],
  ['an overflow with the mask on', assist(" L 2,=X'08000000'; SPM 2; L 3,=X'7FFFFFFF'; AR 3,3; BR 14"), 'S0C8', 6, /result of AR does not fit/],
  ['a decimal overflow with the mask on', assist(" L 2,=X'04000000'; SPM 2; AP N,N; BR 14;N DC P'9'"), 'S0CA', 5, /1 digit that N can hold/],
  ['the return register used for something else', assist(" L 14,=F'9000'; BR 14"), 'A224', 4, /put there by the L at line 3/],
  ['B 14 for BR 14', assist(" B 14; DC 8H'0'"), 'S0C1', 4, /write BR 14, not B/],
  ['reading after the end of the file', assist('NEXT XREAD CARD,80; B NEXT;CARD DS CL80'), 'A220', 3, /again after it had reported the end/],
  ['a read loop that never reads again', assist(`${READ_LOOP};LOOP LA 2,1(,2); B LOOP;DONE BR 14;CARD DS CL80`), 'limit', 6, /loop from line 5 to line 6.*No XREAD runs/],
  ['BCT from zero', assist(' SR 4,4;LOOP LA 2,1(,2); BCT 4,LOOP; BR 14'), 'limit', 5, /count in register 4 is -\d+.*subtracts before it tests/],
  ['a call that loses the return address', assist(' BAL 14,SUB; BR 14;SUB BR 14'), 'limit', 4, /BAL at line 3.*Save it before the call/],
  ['a store into low storage', mvs(' SR 3,3; ST 2,16(,3)'), 'S0C4', 3, /system's own storage.*SR at line 2/],
  ['a pointer beyond storage', mvs(" L 3,=X'7F000000'; L 2,0(,3)"), 'S0C5', 3, /put there by the L at line 2/],
  ['a base register that is not cleared for 64-bit addressing', mvs(' SAM64; L 2,N', 'N DS F'), 'S0C5', 3, /holds F4F4F4F4800.*LLGTR 13,13/],
  ['a file with no DD', mvs(' OPEN (IN,(INPUT))', 'IN DCB DDNAME=PAYROLL,LRECL=80'), 'S013', 2, /DD name PAYROLL.*--dd PAYROLL=FILE/],
  ['storage that is never freed', mvs('MORE GETMAIN R,LV=100000; B MORE'), 'S80A', 2, /100,000 bytes.*loop frees/],
  ['a program that is not there', mvs(' LINK EP=REPORT'), 'S806', 2, /REPORT was not found/],
];

test.each(MISTAKES)('%s', (_, deck, code, line, cause) => {
  const dialect = deck.includes('SUBENTRY') ? 'z390' : 'assist';
  const { errors } = runDeck(deck, { dialect, input: '123\n', ceilings: { instructions: 20_000 } });
  expect(errors.map((error) => [error.code, error.line])).toEqual([[code, line]]);
  expect(`${errors[0].message} ${errors[0].hint}`).toMatch(cause);
});

.* GB_TESTS - Gathers a macro's positional operands, or its CC=, into
.* the sublist &TESTS.
         LCLA  &NEXT
         LCLC  &TESTS
&TESTS   SETC  '&CC&SYSLIST(1)'
&NEXT    SETA  2
.GATHER  AIF   (&NEXT GT N'&SYSLIST).GATHERED
         AIF   ('&SYSLIST(&NEXT)' EQ 'THEN').GATHERED
&TESTS   SETC  '&TESTS,&SYSLIST(&NEXT)'
&NEXT    SETA  &NEXT+1
         AGO   .GATHER
.GATHERED ANOP
&TESTS   SETC  '(&TESTS)'

//SALES    JOB ,'SORTING'
//*
//* Totals the sales of each region. SORT keeps the cards marked S,
//* puts them in order, adds up those of one region, and edits them.
//* Take out the SUM statement to see every sale.
//*
//TOTAL    EXEC PGM=SORT
//SYSOUT   DD SYSOUT=*
//SORTOUT  DD SYSOUT=*
//SORTIN   DD *
S WEST    0100000
S EAST    0031025
Q EAST    0999900
S NORTH   0024550
S WEST    0007500
S EAST    0100000
/*
//SYSIN    DD *
* A field is its position, its length and its format.
  INCLUDE COND=(1,1,CH,EQ,C'S')
  SORT FIELDS=(3,8,CH,A)
  SUM FIELDS=(11,7,ZD)
  OUTREC BUILD=(3,8,12:11,7,ZD,EDIT=($II,IIT.TT))
/*

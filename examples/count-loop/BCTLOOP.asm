* The simplest benchmark: one instruction, run 100 million times.
* Run it again with the option NOJIT to see what the compiler is worth.
BCTLOOP  SUBENTRY
         ELAPSED START
         L     2,=F'100000000'
AGAIN    BCT   2,AGAIN
         ELAPSED REPORT
         SUBEXIT
         LTORG
         END   BCTLOOP

* Adds 0.25 to a 28-digit hexadecimal number 200,000 times. Extended
* arithmetic is done digit by digit, so it is among the slowest there
* is here.
AXRLOOP  SUBENTRY
         LZXR  0
         LD    4,QUARTER
         LD    6,QUARTER+8
         L     2,TIMES
         TIME  MIC,THEN
AGAIN    AXR   0,4
         BCT   2,AGAIN
         TIME  MIC,NOW
         CFXR  2,5,0
         CVD   2,WORK
         ED    SUM,WORK+4
         WTO   MF=(E,LINE1)
         LG    3,NOW
         SG    3,THEN
         MGHI  3,1000
         DSGF  2,TIMES
         CVD   3,WORK
         ED    EACH,WORK+4
         WTO   MF=(E,LINE2)
         SUBEXIT
QUARTER  DC    L'0.25'
THEN     DS    D
NOW      DS    D
WORK     DS    D
TIMES    DC    F'200000'
LINE1    DC    H'24,0',C'The sum is'
SUM      DC    X'40206B2020206B202120'
LINE2    DC    H'32,0',C'Nanoseconds an AXR'
EACH     DC    X'40206B2020206B202120'
         END   AXRLOOP

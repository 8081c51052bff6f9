* Reads a file with QSAM, and writes the large orders to another as
* EBCDIC records. Run settings say which file each DD name means.
* Open LARGE.dat afterwards to see the records in hex.
*
ORDERS   SUBENTRY
         OPEN  (INDCB,(INPUT),OUTDCB,(OUTPUT),REPORT,(OUTPUT))
         PUT   REPORT,HEADING
*
NEXT     GET   INDCB,ORDER         Goes to EODAD after the last
         PACK  QUANTITY,INCOUNT
         CP    QUANTITY,=P'100'
         BL    NEXT
         MVC   ITEM,INITEM
         PUT   OUTDCB,RECORD
         MVC   LINE+1(20),INITEM
         MVC   LINE+21(7),=X'4020206B202120'
         ED    LINE+21(7),QUANTITY
         PUT   REPORT,LINE
         B     NEXT
*
FINISH   CLOSE (INDCB,,OUTDCB,,REPORT)
         SUBEXIT
*
INDCB    DCB   DDNAME=ORDERS,MACRF=GM,RECFM=FB,LRECL=80,EODAD=FINISH
OUTDCB   DCB   DDNAME=LARGE,MACRF=PM,RECFM=FB,LRECL=80
REPORT   DCB   DDNAME=SYSPRINT,MACRF=PM,RECFM=FBA,LRECL=133
*
ORDER    DS    0CL80
INITEM   DS    CL20
INCOUNT  DS    CL5,CL55
RECORD   DS    0CL80
ITEM     DS    CL20
QUANTITY DS    PL3                 Packed: it shows only in hex
         DC    CL57' '
HEADING  DC    CL133'1Orders of 100 or more'
LINE     DC    CL133' '
         END   ORDERS

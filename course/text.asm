* Lesson 8: Working with text
*
MAIN     CSECT
         USING MAIN,15
         XREAD CARD,80
*<<< Fill in NAME and, for a member, STAR:
         MVC   NAME,CARD
         CLI   CARD+10,C'Y'        Column 11
         BNE   DONE
         MVI   STAR,C'*'
DONE     DS    0H
*>>>
         XPRNT LINE,LINELEN
         BR    14
*
CARD     DS    CL80
LINE     DC    C' Welcome, '
NAME     DC    CL10' '
STAR     DC    C' '
LINELEN  EQU   *-LINE
         END   MAIN

* Lesson 1: Registers
*
MAIN     CSECT
         USING MAIN,15
         LA    2,40                Register 2 holds 40
         LA    3,15                Register 3 holds 15
*<<< Put the sum in register 4 and the difference in register 5:
         LR    4,2                 Copy 40
         AR    4,3                 Add 15
         LR    5,2                 Copy 40
         SR    5,3                 Subtract 15
*>>>
         XDUMP ,                   Run prints the registers, in hex
         BR    14                  End the program
         END   MAIN

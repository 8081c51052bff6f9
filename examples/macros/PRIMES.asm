* The assembler does the arithmetic here: the macro in SIEVE.mac works
* out the primes, and lays down one message for each row of them.
* The listing shows what it generated.
*
PRIMES   SUBENTRY
         WTO   'Primes, found while assembling:'
         SIEVE 100,PERROW=9
         SUBEXIT
         END   PRIMES

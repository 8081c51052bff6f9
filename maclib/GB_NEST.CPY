.* GB_NEST - The state that the structured macros share: one entry for
.* each structure that is open, the innermost at &GB_DEPTH.
         GBLA  &GB_DEPTH
         GBLB  &GB_MISSING
         GBLC  &GB_KIND(99)        IF, DO, SELECT, CASENTRY, STRTSRCH
         GBLC  &GB_ID(99)          What its labels start with
         GBLC  &GB_ARM(99)         The label of its next alternative
         GBLC  &GB_LABEL(99)       A DO's name
         GBLC  &GB_TEST(99)        UNTIL=, or what is compared
         GBLC  &GB_STEP(99)        A loop's counting instruction
         GBLC  &GB_INDEX(99)       Its register operands

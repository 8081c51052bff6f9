.* ASMMSP - IBM's Toolkit needs COPY ASMMSP for IF, DO and the rest.
.* Here they are ordinary library macros, so this member is empty.

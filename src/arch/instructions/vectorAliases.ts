/** Extended mnemonics of the vector instructions. The columns are explained in ../rows.ts. */
export const VECTOR_ALIASES = `
`;

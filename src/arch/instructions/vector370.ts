/** The System/370 vector facility. The columns are explained in ../rows.ts. */
export const VECTOR370 = `
`;

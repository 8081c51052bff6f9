/** Vector instructions of z/Architecture. The columns are explained in ../rows.ts. */
export const VECTOR = `
`;

export type DialectName = 'z390' | 'assist';

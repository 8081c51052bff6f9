// What scripts/differential uses.
export { disassemble } from '../../arch/disassemble';
export * from './cases';
export * from './frame';
export { TRANSLATIONS } from '../jit/translate/index';
export { compareTiers } from './programs';

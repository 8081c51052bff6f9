// What scripts/differential uses.
export { disassemble } from '../../arch/disassemble';
export * from './cases';
export * from './frame';

import { BFP } from './bfp';
import { DFP } from './dfp';
import { HFP } from './hfp';
import type { FloatFormat, FloatKind, FloatSize } from './value';

export const FLOAT_FORMATS: Record<FloatKind, Record<FloatSize, FloatFormat>> = { hfp: HFP, bfp: BFP, dfp: DFP };

import type { Utility } from '../../system/environment';
import { idcams } from './idcams/idcams';
import { copyRecords } from './iebgener';
import { repro } from './repro';
import { sort } from './sort/sort';

// eslint-disable-next-line require-yield -- It has nothing to do: the DD statements of its step do the work.
const doNothing: Utility = function* () {
  return 0;
};

/** The built-in programs. They are found after the user's own, by a command, a JCL step or LINK. */
const UTILITIES: Record<string, Utility> = {
  IEFBR14: doNothing,
  IEBGENER: copyRecords,
  ICEGENER: copyRecords,
  IDCAMS: idcams,
  REPRO: repro,
  SORT: sort,
  ICEMAN: sort,
  DFSORT: sort,
  SYNCSORT: sort,
  IERRCO00: sort,
};

export const utilityNamed = (name: string): Utility | undefined =>
  Object.hasOwn(UTILITIES, name.toUpperCase()) ? UTILITIES[name.toUpperCase()] : undefined;

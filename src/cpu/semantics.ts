import { assist } from './assist';
import { control } from './control/control';
import { linkageStack } from './control/linkageStack';
import { ciphers } from './crypto/ciphers';
import { digests } from './crypto/digests';
import { decimalArithmetic } from './decimal/arithmetic';
import { decimalConversion } from './decimal/convert';
import { editing } from './decimal/edit';
import { bfp } from './float/bfp';
import { dfp } from './float/dfp';
import { dfpDigits } from './float/dfpDigits';
import { hfp } from './float/hfp';
import { ieee } from './float/ieee';
import { radix } from './float/radix';
import { floatSupport } from './float/support';
import { add } from './general/add';
import { branch } from './general/branch';
import { compare } from './general/compare';
import { compression } from './general/compression';
import { interlocked } from './general/interlocked';
import { load } from './general/load';
import { lockedOperation } from './general/lockedOperation';
import { logical } from './general/logical';
import { long } from './general/long';
import { move } from './general/move';
import { multiplyAndDivide } from './general/multiply';
import { shift } from './general/shift';
import { sorting } from './general/sorting';
import { status } from './general/status';
import { store } from './general/store';
import { translate } from './general/translate';
import { unicode } from './general/unicode';
import { byMnemonic, type Semantic } from './operation';

const GROUPS = [
  add,
  multiplyAndDivide,
  logical,
  shift,
  compare,
  load,
  store,
  branch,
  move,
  long,
  translate,
  unicode,
  interlocked,
  lockedOperation,
  sorting,
  compression,
  ciphers,
  digests,
  status,
  decimalArithmetic,
  decimalConversion,
  editing,
  floatSupport,
  hfp,
  ieee,
  bfp,
  dfp,
  dfpDigits,
  radix,
  control,
  linkageStack,
  assist,
];

/** What each instruction does, by mnemonic. */
export const SEMANTICS: ReadonlyMap<string, Semantic> = byMnemonic(GROUPS);

/** The moment that the option NOTIMING makes the time, the same as z390's. */
export const FIXED_MOMENT = Date.UTC(2005, 0, 2, 22, 33, 44, 567);

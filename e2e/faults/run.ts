import { inject } from 'vitest';

export const SEED = Number(process.env.BENCHFORM_TEST_SEED ?? 1);
if (!Number.isSafeInteger(SEED)) throw new Error('BENCHFORM_TEST_SEED must be a whole number.');

const isLong = inject('longRun') === true;

/** The first in `npm test`, the second in `npm run test:faults`. */
export const sized = (short, long) => (isLong ? long : short);

export function report(what: string, figures: object) {
  if (isLong) console.log(`${what}, seed ${SEED}: ${JSON.stringify(figures)}`);
}

// A search takes thousands of exponentials, too many for decimals, and `Math.exp` and `Math.log` differ between
// engines. These use only the four operations, which IEEE 754 makes the same everywhere.
import { fromNumber, toScientific } from '../convert';
import { Decimal, orderOf } from '../decimal';
import { toDigits } from '../rounding';

/** Up to 20 digits, every engine must read a number alike. */
const DOUBLE_DIGITS = 17;
/** Beyond it an exponential is too small to count beside 1, or too large for 1 to count. */
const FARTHEST = 200;

const POWERS_OF_TWO = [1];
while (POWERS_OF_TWO.length <= FARTHEST / Math.LN2 + 1)
  POWERS_OF_TWO.push(2 * (POWERS_OF_TWO.at(-1) as number));

export function toDouble(x: Decimal): number {
  return Number(toScientific(toDigits(x, DOUBLE_DIGITS)));
}

export function exp(power: number): number {
  const z = Math.max(-FARTHEST, Math.min(FARTHEST, power));
  const twos = Math.round(z / Math.LN2);
  const rest = z - twos * Math.LN2;
  let series = 1;
  for (let term = 14; term > 0; term -= 1) series = 1 + (series * rest) / term;
  const scale = POWERS_OF_TWO[Math.abs(twos)] as number;
  return twos < 0 ? series / scale : series * scale;
}

/** `x` must be above zero, and may be beyond the range of a double. */
export function lnOf(x: Decimal): number {
  const tens = orderOf(x);
  let [rest, twos] = [toDouble(new Decimal(x.coefficient, x.exponent - tens)), 0];
  for (; rest > Math.SQRT2; twos += 1) rest /= 2;
  const ratio = (rest - 1) / (rest + 1);
  let series = 0;
  for (let odd = 23; odd > 0; odd -= 2) series = 1 / odd + series * ratio * ratio;
  return tens * Math.LN10 + twos * Math.LN2 + 2 * ratio * series;
}

/** The opposite of `lnOf`. It stops far outside the language's range, where a result overflows or is 0 anyway. */
export function expOf(power: number): Decimal {
  const z = Math.max(-3_000, Math.min(3_000, power));
  const tens = Math.round(z / Math.LN10);
  const { coefficient, exponent } = fromNumber(exp(z - tens * Math.LN10));
  return new Decimal(coefficient, exponent + tens);
}

// Student's t, worked in decimals so that every JavaScript engine gives the same digits.
import DecimalJs from 'decimal.js';
import type { Failure } from '../basics/failure';
import { toScientific } from './convert';
import type { Decimal } from './decimal';
import { MAX_ORDER, OVERFLOW } from './range';
import { fromLibrary } from './transcendental';

const Working = DecimalJs.clone({ precision: 34 });
/** For `1 + r`, which must keep the digits of a very small r. */
const Wide = DecimalJs.clone({ precision: 68 });

const ONE = new Working(1);
const PI = new Working('3.141592653589793238462643383279503');
/** With more, t is the normal quantile to every digit that is kept. */
const MOST_FREEDOM = '1e22';
const LARGEST_T = `1e${MAX_ORDER}`;
const SHIFT = 40;

/** 1 + r(0) + r(0)·r(1) + …, for terms that are positive and fall away. */
function series(ratio: (n: number) => DecimalJs): DecimalJs {
  let sum = ONE;
  for (let n = 0, term = ONE; term.e > sum.e - Working.precision; n += 1) {
    term = term.times(ratio(n));
    sum = sum.plus(term);
  }
  return sum;
}

/** B(a, ½). By Gauss, ₂F₁(−½, −½; c; 1) is c·(Γ(c) / Γ(c + ½))², and it converges quickly once c is large. */
function betaWithHalf(a: DecimalJs): DecimalJs {
  const c = a.plus(SHIFT);
  const gauss = series((n) => new Working((n - 0.5) * (n - 0.5)).div(c.plus(n).times(n + 1)));
  let beta = gauss.times(PI).div(c).sqrt();
  for (let n = 0; n < SHIFT; n += 1) beta = beta.times(a.plus(n + 0.5)).div(a.plus(n));
  return beta;
}

/** The share that lies beyond ±t, which is an incomplete beta function, and how fast it falls as ln t rises. */
function tails(t: DecimalJs, freedom: DecimalJs, beta: DecimalJs): [share: DecimalJs, fall: DecimalJs] {
  const a = freedom.div(2);
  const r = t.times(t).div(freedom);
  const base = new Working(new Wide(r).plus(1));
  const [x, y] = [ONE.div(base), r.div(base)];
  const fall = base.ln().times(a).neg().exp().times(y.sqrt()).times(2).div(beta);
  const sumIn = (z: DecimalJs, c: DecimalJs): DecimalJs =>
    series((n) => z.times(a.plus(n + 0.5)).div(c.plus(n)));
  const share = r.gt(1)
    ? fall.times(sumIn(x, a.plus(1))).div(freedom)
    : ONE.minus(fall.times(sumIn(y, new Working(1.5))));
  return [share, fall];
}

/** The t beyond which, on both sides together, lies `share`, from 1e-12 to 0.5. `df` must be above zero. */
export function criticalT(share: Decimal, df: Decimal): Decimal | Failure {
  const wanted = new Working(toScientific(share));
  const freedom = Working.min(toScientific(df), MOST_FREEDOM);
  const beta = betaWithHalf(freedom.div(2));
  // Newton's method on ln(share) against ln t. That curve is concave, so it converges from any start.
  let t = wanted.ln().times(-2).sqrt();
  for (;;) {
    const [found, fall] = tails(t, freedom, beta);
    if (t.eq(LARGEST_T) && found.gte(wanted)) return OVERFLOW;
    const step = found.div(wanted).ln().times(found).div(fall);
    t = Working.min(t.times(step.exp()), LARGEST_T);
    // Each step doubles the digits that are right.
    if (step.abs().lt(1e-11)) return fromLibrary(t);
  }
}

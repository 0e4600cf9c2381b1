import type { Decimal } from '../number/decimal';
import { Failure } from '../basics/failure';

/** A result beyond a detection limit, such as "<5". It is an error to everything but `bound` and `qualifier`. */
export class Qualified extends Failure {
  constructor(
    readonly sign: string,
    readonly bound: Decimal,
    message: string,
  ) {
    super('QUALIFIED_VALUE', message);
  }
}

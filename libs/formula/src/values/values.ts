import type { Span } from '@benchform/formula-grammar';
import type { Decimal } from '../number/decimal';

export type ValueType = 'number' | 'text' | 'boolean' | 'date' | 'datetime';

/** Dates and datetimes are their ISO text in UTC, which sorts in time order. Null is empty. */
export type Scalar = Decimal | string | boolean | null;

/** One object for as long as its items hold, so that an index built on it can be kept. */
export type List = readonly Scalar[];

export type FailureCode =
  | 'DIVISION_BY_ZERO'
  | 'OUT_OF_DOMAIN'
  | 'OVERFLOW'
  | 'TEXT_TOO_LONG'
  | 'QUALIFIED_VALUE'
  | 'DEPENDS_ON_ERROR';

/** An error as a value. It is returned, never thrown, so that the other formulas still calculate. */
export class Failure {
  constructor(
    readonly code: FailureCode,
    readonly message: string,
    readonly span?: Span,
  ) {}

  at({ start, end }: Span): Failure {
    return new Failure(this.code, this.message, { start, end });
  }
}

export type Value = Scalar | List | Failure;

export function isList(value: Value): value is List {
  return Array.isArray(value);
}

import type { Failure } from '../basics/failure';
import type { Decimal } from '../number/decimal';
import type { Curve } from './curve';

export type ValueType = 'number' | 'text' | 'boolean' | 'date' | 'datetime' | 'time' | 'curve';

/** Dates, times and datetimes (in UTC) are their ISO text, which sorts in time order. Null is empty. */
export type Scalar = Decimal | Curve | string | boolean | null;

/** One object for as long as its items hold, so that an index built on it can be kept. */
export type List = readonly Scalar[];

export type Value = Scalar | List | Failure;

export function isList(value: Value): value is List {
  return Array.isArray(value);
}

import type { Failure } from '../../basics/failure';
import { toStoredNumber } from '../convert';
import { compare, type Decimal } from '../decimal';
import { toDigits } from '../rounding';

export interface Point {
  readonly x: Decimal;
  readonly y: Decimal;
}

export interface WeightedPoint extends Point {
  readonly weight: Decimal;
}

/** The points at one x. */
export type Replicates = readonly [WeightedPoint, ...WeightedPoint[]];

/** What a model makes of the standards. */
export interface Shape {
  readonly coefficients: ReadonlyMap<string, Decimal>;
  /** Null where nothing is fitted, or y does not vary. */
  readonly r2: Decimal | null;
  /** The weighted mean of the squared residuals. Null where nothing is fitted. */
  readonly meanSquare: Decimal | null;
  readonly predict: (x: Decimal) => Decimal | Failure;
  readonly solve: (y: Decimal) => Decimal | Failure;
}

export function inOrder(a: Point, b: Point): number {
  return compare(a.x, b.x) || compare(a.y, b.y);
}

/** A number as a message shows it. */
export function brief(x: Decimal): string {
  return String(toStoredNumber(toDigits(x, 6)));
}

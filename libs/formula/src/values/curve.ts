import type { Point, Shape } from '../number/curves/shape';
import { divide, multiply, squareRoot, subtract } from '../number/arithmetic';
import { compare, Decimal, fromInteger, magnitudeOf } from '../number/decimal';

export const MODELS = ['line', 'origin', 'quadratic', '4pl', 'points'] as const;
export const WEIGHTS = ['none', '1/x', '1/x2', '1/y', '1/y2'] as const;
export type Model = (typeof MODELS)[number];
export type Weight = (typeof WEIGHTS)[number];

/** What `fit` gives. */
export class Curve {
  constructor(
    readonly model: Model,
    readonly weight: Weight,
    /** In order of x. */
    readonly standards: readonly Point[],
    /** The same, by the row that each came from. */
    readonly byRow: readonly (Point | undefined)[],
    readonly shape: Shape,
  ) {}

  get lowest(): Decimal {
    return (this.standards[0] as Point).x;
  }

  get highest(): Decimal {
    return (this.standards.at(-1) as Point).x;
  }

  /** Null where no point is to spare. Weights count as if their mean were 1, which keeps it in the unit of y. */
  get residualSd(): Decimal | null {
    const { meanSquare, coefficients } = this.shape;
    const count = this.standards.length;
    if (!meanSquare || count === coefficients.size) return null;
    return squareRoot(
      divide(multiply(meanSquare, fromInteger(count)), fromInteger(count - coefficients.size)),
    );
  }

  /** By more than the rounding error of a 4pl curve, so that the last standard's own x is not. */
  isBeyond(x: Decimal): boolean {
    const { lowest, highest } = this;
    const isAbove = compare(x, highest) > 0;
    if (!isAbove && compare(x, lowest) >= 0) return false;
    const edge = isAbove ? highest : lowest;
    const { coefficient, exponent } = subtract(x, edge);
    const magnified = new Decimal(magnitudeOf(coefficient), exponent + 9);
    const scales = [new Decimal(magnitudeOf(edge.coefficient), edge.exponent), subtract(highest, lowest)];
    return scales.some((scale) => compare(magnified, scale) > 0);
  }
}

/** One use of `solve` or `predict`. */
export interface Reading extends Point {
  readonly curve: Curve;
  readonly isBeyond: boolean;
}

import { type Curve, type Decimal, type Model, toStoredNumber, type Weight } from '@benchform/formula';
import { isObject } from '../basics/json';

/** A curve among a form's values. Its points are in the form already, so it is this small however many they are. */
export type StoredCurve = {
  readonly model: Model;
  readonly weight: Weight;
  readonly coefficients: { readonly [name: string]: number };
  readonly r2: number | null;
  readonly residualSd: number | null;
  readonly pointCount: number;
};

export function storedCurve({ model, weight, shape, residualSd, standards }: Curve): StoredCurve {
  const stored = (x: Decimal | null): number | null => x && toStoredNumber(x);
  return {
    model,
    weight,
    coefficients: Object.fromEntries([...shape.coefficients].map(([name, x]) => [name, toStoredNumber(x)])),
    r2: stored(shape.r2),
    residualSd: stored(residualSd),
    pointCount: standards.length,
  };
}

export function isCurve(value: unknown): value is StoredCurve {
  return isObject(value) && typeof value.pointCount === 'number' && isObject(value.coefficients);
}

/** `spell` writes a number that is not negative. */
export function equationOf(
  { model, coefficients, pointCount }: StoredCurve,
  spell: (x: number) => string = String,
): string {
  const { a = 0, b = 0, c = 0, d = 0 } = coefficients;
  const first = (x: number): string => (x < 0 ? `−${spell(-x)}` : spell(x));
  const plus = (x: number): string => (x < 0 ? `− ${spell(-x)}` : `+ ${spell(Math.abs(x))}`);
  const equations: Record<Model, string> = {
    line: `y = ${first(a)} ${plus(b)}·x`,
    origin: `y = ${first(b)}·x`,
    quadratic: `y = ${first(a)} ${plus(b)}·x ${plus(c)}·x²`,
    '4pl': `y = ${first(d)} + (${first(a)} ${plus(-d)}) / (1 + (x / ${first(c)})^${first(b)})`,
    points: `Straight lines between ${pointCount} points`,
  };
  return equations[model];
}

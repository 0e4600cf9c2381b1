import {
  compare,
  Curve,
  Decimal,
  fromNumber,
  type Point,
  type Reading,
  subtract,
  toStoredNumber,
} from '@benchform/formula';
import { kindOf } from '../../layout/catalog/value-kind';
import type { PlacedField } from '../../layout/layout';
import { type StoredCurve, storedCurve } from '../../values/stored-curve';
import { type FittedColumns, fittedColumns } from '../../version/curve-columns';
import type { Calculation } from '../calculate';
import type { RowFrame } from '../frames';
import type { LineFit } from './line-fits';

type Place = Record<keyof Point, number>;

/** All that is drawn of a curve. */
export interface CurvePlot {
  readonly curve: StoredCurve;
  /** What each axis shows, with its unit. */
  readonly xLabel: string;
  readonly yLabel: string;
  /** In order of x. The residual is y less what the curve gives. */
  readonly points: readonly (Place & { readonly residual: number })[];
  /** What other cells have read from it. */
  readonly samples: readonly (Place & { readonly path: string; readonly isBeyond: boolean })[];
  readonly yAt: (x: number) => number | undefined;
}

export interface HeldCurve extends CurvePlot {
  readonly path: string;
  readonly field: PlacedField;
}

const placeOf = ({ x, y }: Point): Place => ({ x: toStoredNumber(x), y: toStoredNumber(y) });

/** `if(solve(…) < 1, 0, solve(…))` is one sample. */
const isRepeat = (a: Reading, b: Reading | undefined): boolean =>
  a.curve === b?.curve && compare(a.x, b.x) === 0;

/** With several possible sources that differ, the axis goes by its letter. */
function labelOf(axis: 'x' | 'y', sources: readonly FittedColumns[]): string {
  const [label = axis, rival] = new Set(
    sources.map(
      ({ [axis]: { field, source } }) =>
        source ?? (field.unit ? `${field.definition.label} (${field.unit})` : field.definition.label),
    ),
  );
  return rival === undefined ? label : axis;
}

/** A form is drawn on every keystroke, and most leave its curves as they are. */
const knownPoints = new WeakMap<Curve, CurvePlot['points']>();

function pointsOf(curve: Curve): CurvePlot['points'] {
  const points =
    knownPoints.get(curve) ??
    curve.standards.map((point) => ({
      ...placeOf(point),
      residual: toStoredNumber(subtract(point.y, curve.shape.predict(point.x) as Decimal)),
    }));
  knownPoints.set(curve, points);
  return points;
}

export function plotOf(
  curve: Curve,
  sources: readonly FittedColumns[],
  readings: Iterable<readonly [path: string, readings: readonly Reading[]]>,
): CurvePlot {
  return {
    curve: storedCurve(curve),
    xLabel: labelOf('x', sources),
    yLabel: labelOf('y', sources),
    points: pointsOf(curve),
    samples: [...readings].flatMap(([path, all]) =>
      all
        .filter((each, at) => each.curve === curve && !isRepeat(each, all[at - 1]))
        .map((each) => ({ ...placeOf(each), path, isBeyond: each.isBeyond })),
    ),
    yAt: (x) => {
      const y = curve.shape.predict(fromNumber(x));
      return y instanceof Decimal ? toStoredNumber(y) : undefined;
    },
  };
}

/** The curves that cells hold, in the order of the fields and their rows. One that several hold comes once. */
export function heldCurves({ version, frames, readings }: Calculation, mostOfRows = Infinity): HeldCurve[] {
  const holders = new Map<Curve, [PlacedField, RowFrame]>();
  const fields = [...version.fieldsById.values()].filter((field) => kindOf(field) === 'curve');
  // A curve belongs to the cell that fitted it, which is calculated before those that pass it on.
  for (const { field } of fields.length > 0 ? version.computed.values() : [])
    for (const frame of kindOf(field) === 'curve' ? frames.of(field.level) : []) {
      const curve = frame.cells[field.slot];
      if (curve instanceof Curve && !holders.has(curve)) holders.set(curve, [field, frame]);
    }
  const read = new Map<Curve, Map<string, readonly Reading[]>>();
  for (const [path, all] of readings.byPath)
    for (const { curve } of all)
      read.set(curve, (read.get(curve) ?? new Map<string, readonly Reading[]>()).set(path, all));
  let ofRows = 0;
  return [...holders]
    .sort(([, [a]], [, [b]]) => fields.indexOf(a) - fields.indexOf(b))
    .filter(([, [field]]) => !field.level.parent || (ofRows += 1) <= mostOfRows)
    .map(([curve, [field, frame]]) => ({
      ...plotOf(curve, fittedColumns(version, field), read.get(curve) ?? []),
      path: frame.pathTo(field.key),
      field,
    }));
}

/** The line of `slope`, `intercept` and `r2`, drawn like any other curve. */
export function plotOfLine({ x, y, points, slope: b, intercept: a, r2 }: LineFit): CurvePlot | undefined {
  if (a === null || b === null) return undefined;
  const sources = [{ x: { field: x }, y: { field: y } }];
  const yAt = (at: number): number => a + b * at;
  const residualOf = (point: Place): number => {
    const residual = point.y - yAt(point.x);
    // Otherwise the plot of a perfect line would magnify the rounding error of doubles.
    return Math.abs(residual) < 1e-13 * (Math.abs(a) + Math.abs(point.y)) ? 0 : residual;
  };
  return {
    curve: {
      model: 'line',
      weight: 'none',
      coefficients: { a, b },
      r2,
      residualSd: null,
      pointCount: points.length,
    },
    xLabel: labelOf('x', sources),
    yLabel: labelOf('y', sources),
    points: points.map((point) => ({ ...point, residual: residualOf(point) })).sort((p, q) => p.x - q.x),
    samples: [],
    yAt,
  };
}

import { type Step, trace } from '@benchform/formula';
import type { Calculation } from '../calculate';
import type { RowFrame } from '../frames';
import { cellOf } from '../../values/rows';
import { type Json, quote } from '../../basics/json';
import { Refusal } from '../../basics/refusal';
import { type FormLevel, isFormula, type PlacedField } from '../../layout/layout';
import { type LineFit, fitsAmong } from './line-fits';
import { digitsIn } from '../../values/typed-digits';
import { type CurvePlot, plotOf } from './curve-plots';
import { fittedColumns } from '../../version/curve-columns';

export interface ExplainedCell {
  readonly path: string;
  readonly field: PlacedField;
  /** As formulas see it, so null while it is hidden. */
  readonly value: Json;
  /** A number's text, if it was typed with digits that `value` lacks. */
  readonly digits: string | undefined;
  readonly isHidden: boolean;
}

export interface Working extends ExplainedCell {
  readonly expression: string;
  readonly withValues: string;
  readonly steps: readonly Step[];
  /** Why it has no value, if it failed. */
  readonly problem: string | undefined;
  /** The first of the cells that it read, and how many there are in all. */
  readonly inputs: readonly ExplainedCell[];
  readonly inputCount: number;
  readonly fits: readonly LineFit[];
  /** Those that it fitted or read, each with what it read there. */
  readonly curves: readonly CurvePlot[];
}

const MOST_INPUTS = 500;

function locate({ frames, version }: Calculation, path: string): [RowFrame, PlacedField] {
  let [frame, level]: [RowFrame | undefined, FormLevel | undefined] = [frames.top, version.top];
  const steps = path.split('.');
  for (const step of steps.slice(0, -1)) {
    const [, key = '', position] = /^(\w+)\[(\d+)\]$/.exec(step) ?? [];
    const outer: RowFrame | undefined = frame;
    const table: PlacedField | undefined = level?.fields.get(key);
    level = table?.columns;
    frame =
      level && frames.of(level).find((row) => row.parent === outer && row.position === Number(position));
  }
  const field = level?.fields.get(steps.at(-1) ?? '');
  if (frame && field) return [frame, field];
  throw new Refusal(
    'BAD_USER_INPUT',
    `The form has no cell ${quote(path)}. Write a path such as "samples[0].net".`,
  );
}

/** How one calculated cell came about. Its calculated inputs can be explained in turn. */
export function explainCell(calculation: Calculation, path: string): Working {
  const cellAt = (frame: RowFrame, field: PlacedField): ExplainedCell => {
    const isHidden = calculation.isHidden(frame, field) && !calculation.isUndecided(frame.stored, field);
    return {
      path: frame.pathTo(field.key),
      field,
      isHidden,
      value: isHidden ? null : cellOf(frame.stored, field),
      digits: isHidden ? undefined : digitsIn(frame.stored, field),
    };
  };
  const [frame, field] = locate(calculation, path);
  if (!isFormula(field)) throw new Refusal('BAD_USER_INPUT', `${quote(path)} is entered, not calculated.`);
  const own = cellAt(frame, field);
  const { expression = '', id } = field.definition;
  const term = calculation.isHidden(frame, field)
    ? undefined
    : calculation.version.computed.get(id)?.formula?.runnable?.term;
  const { depth } = field.level;
  const traced = term && calculation.withinLimits(() => trace(expression, term, depth, frame));

  const read = (traced?.cellsRead ?? new Map()) as ReadonlyMap<PlacedField, ReadonlySet<RowFrame>>;
  const inputs = [...read].flatMap(([input, frames]) =>
    [...frames].slice(0, MOST_INPUTS).map((each) => [each, input] as const),
  );
  return {
    ...own,
    expression,
    withValues: traced?.withValues ?? expression,
    steps: traced?.steps ?? [],
    problem: calculation.failures.get(own.path)?.message,
    inputs: inputs.slice(0, MOST_INPUTS).map(([each, input]) => cellAt(each, input)),
    inputCount: [...read.values()].reduce((count, frames) => count + frames.size, 0),
    fits: fitsAmong(traced?.termsRun ?? [], frame, depth),
    curves: (traced?.curves ?? []).map((curve) =>
      plotOf(curve, fittedColumns(calculation.version, field), [[own.path, frame.readings]]),
    ),
  };
}

/** The cell's working, then that of each calculated cell behind it, nearest first. */
export function explainDeeply(calculation: Calculation, path: string, most: number): Working[] {
  const [paths, workings] = [new Set([path]), [] as Working[]];
  for (const next of paths) {
    const working = explainCell(calculation, next);
    if (workings.push(working) >= most) break;
    for (const input of working.inputs) if (isFormula(input.field)) paths.add(input.path);
  }
  return workings.slice(0, most);
}

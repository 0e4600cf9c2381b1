import {
  Decimal,
  decide,
  fromNumber,
  Qualified,
  TooManySteps,
  toStoredNumber,
  type Value,
} from '@benchform/formula';
import type { Json } from '../../basics/json';
import type { TypedNumber } from '../../fields/typed-text/digits';
import { isQualified, type QualifiedValue } from '../../fields/types/qualified';
import { kindOf } from '../../layout/catalog/value-kind';
import { isFormula, type PlacedField } from '../../layout/layout';
import type { CompiledVersion } from '../../version/compile-version';
import type { Calculation } from '../calculate';
import type { RowFrame } from '../frames';
import { digitsForDistantChecks } from './distant-checks';
import { enteredText, type Figure, figuresOf, MOST_MORE_DIGITS, spellNumber } from './figures';
import { flagsWith, judgesOf } from './judges';

/** Where a value stands in a form. The form is calculated only for a result whose digits depend on it. */
export interface Whereabouts {
  readonly rowId: string | undefined;
  readonly calculate: () => Calculation | undefined;
}

/**
 * The text that is shown for a number, with a point and no grouping. Pass an entered one as it was typed. Without
 * `where`, as in history, a result that is checked keeps every digit. Nothing for what is not a number.
 */
export function shownNumber(
  version: CompiledVersion,
  field: PlacedField,
  value: Json,
  where?: Whereabouts,
): string | undefined {
  if (value === null || kindOf(field) !== 'number') return undefined;
  if (!isFormula(field)) return enteredText(value as TypedNumber, field.definition);
  const result = value as number | QualifiedValue;
  const [sign, number] = isQualified(result) ? [result.qualifier, result.value] : ['', result];
  try {
    return sign + resultText(version, field, number, sign, where);
  } catch (thrown) {
    if (thrown instanceof TooManySteps) return spellNumber(result);
    throw thrown;
  }
}

function resultText(
  version: CompiledVersion,
  field: PlacedField,
  number: number,
  sign: string,
  where?: Whereabouts,
): string {
  const locate = (): Site | undefined => where && siteOf(where, field, number);
  const usual = figuresOf(version, field, fromNumber(number), sign, () => locate()?.frame);
  const judges = judgesOf(version, field);
  const rounded = usual(0);
  if (judges.checks.length + judges.distant.length === 0) return rounded.text;
  const site = locate();
  if (!site) return toStoredNumber(rounded.value) === number ? rounded.text : String(number);

  const { calculation, frame, exact } = site;
  const precise = figuresOf(version, field, exact, sign, () => frame);
  const asRead = (own: PlacedField, { value }: Figure): Value => {
    const held = frame.cells[own.slot];
    return held instanceof Qualified ? new Qualified(held.sign, value, held.message) : value;
  };
  // A limit that is calculated is rounded for show too, and the two figures are read together.
  const others = [...new Set(judges.checks.flatMap(({ reads }) => [...reads.keys()]))].flatMap((other) => {
    const held =
      other !== field && other.level === field.level && isFormula(other) && frame.cells[other.slot];
    return held instanceof Decimal
      ? [[other, figuresOf(version, other, held, '', () => frame)] as const]
      : [];
  });
  let flags: string | undefined;
  for (let more = 0; ; more += 1) {
    const figure = more === 0 ? rounded : precise(more);
    if (more === MOST_MORE_DIGITS || decide(figure.value, exact) === 0) return figure.text;
    if (more < digitsForDistantChecks(calculation, field, judges.distant)) continue;
    const own = [field, asRead(field, figure)] as const;
    const beside = others.map(([other, figures]) => [other, asRead(other, figures(more))] as const);
    flags ??= flagsWith(calculation, frame, judges, new Map());
    const readings = beside.length > 0 ? [[own], [own, ...beside]] : [[own]];
    if (readings.every((read) => flagsWith(calculation, frame, judges, new Map(read)) === flags))
      return figure.text;
  }
}

interface Site {
  readonly calculation: Calculation;
  readonly frame: RowFrame;
  /** The result with the digits that are not stored. */
  readonly exact: Decimal;
}

const framesById = new WeakMap<Calculation, Map<unknown, RowFrame>>();

/** Nothing if the form now gives another result, as when an earlier release stored a wrong one. */
function siteOf({ rowId, calculate }: Whereabouts, field: PlacedField, stored: number): Site | undefined {
  const calculation = calculate();
  if (!calculation) return undefined;
  let frames = framesById.get(calculation);
  if (!frames) {
    frames = new Map(
      [...calculation.frames.byLevel.values()].flat().map((frame) => [frame.stored._id, frame]),
    );
    framesById.set(calculation, frames);
  }
  const frame = frames.get(rowId);
  const held = frame?.cells[field.slot];
  const exact = held instanceof Qualified ? held.bound : held;
  frame?.steps.reset();
  return frame && exact instanceof Decimal && toStoredNumber(exact) === stored
    ? { calculation, frame, exact }
    : undefined;
}

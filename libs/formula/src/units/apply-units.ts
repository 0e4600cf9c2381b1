import { CheckContext } from '../check/context';
import { partsOf, type Term, termsIn } from '../check/terms';
import type { Axes, Degrees, ScopeField } from '../values/scope';
import { declaredUnit, measureUnits } from './convert-units';
import { axesAsWritten } from './curve-rules';
import { parseUnit } from './parse-unit';
import { isTemperature } from './unit';
import { Units } from './units';
import { warnOfMixedUnits } from './warn-of-mixed-units';

export interface UnitSettings {
  /** What the result is shown with. Empty for a plain number. */
  readonly unit?: string;
  /** Without it, units are only labels. */
  readonly convertUnits?: boolean;
  /** It decides something, so its result must be a boolean. It converts if it has a number with a unit. */
  readonly isCondition?: boolean;
  /** To calculate as that release did, wrong results included. */
  readonly release?: '0.1.0';
}

export interface UnitFindings {
  /** With the conversions put in. */
  readonly term: Term;
  readonly degrees: Degrees;
  readonly earlierDegrees: Degrees;
  readonly axes?: Axes;
  /** The fields in °C or K that it can only mean as differences. */
  readonly tolerances: ReadonlySet<ScopeField>;
}

type Reading = Omit<UnitFindings, 'earlierDegrees'>;

export function applyUnits(root: Term, settings: UnitSettings, context: CheckContext): UnitFindings {
  const { unit: label = '', convertUnits, isCondition, release } = settings;
  const terms = termsIn(root);
  const withUnit = terms.find((term) => term.kind === 'constant' && term.unit !== undefined);
  const names = new Set([label, ...terms.map((term) => (term.kind === 'field' ? term.field.unit : ''))]);
  const hasDegrees = [...names].some((name) => parseUnit(name)?.dimension.K);
  const aside = (): CheckContext => new CheckContext(context.source, context.level);

  if (convertUnits || (isCondition && withUnit)) {
    const now = converted(root, label, context, !release);
    const then = aside();
    const earlier = hasDegrees ? converted(root, label, then, false) : now;
    if (!hasDegrees || withUnit || then.hasErrors || !context.hasErrors)
      return { ...now, earlierDegrees: earlier.degrees };
    // A correction has shown a formula to be unsound that a published version may hold, and that must still calculate.
    context.turnErrorsIntoWarnings();
    return { ...earlier, earlierDegrees: earlier.degrees };
  }

  if (withUnit)
    context.error(
      'UNIT_MISMATCH',
      withUnit.span,
      `\`${context.written(withUnit.span)}\` has a unit, but this formula does not convert. Turn on converting units.`,
    );
  const reading =
    hasDegrees || root.type === 'curve'
      ? unconverted(root, label, aside())
      : { term: root, degrees: {}, tolerances: new Set<ScopeField>() };
  warnOfMixedUnits(
    root,
    label,
    Boolean(reading.degrees.isDifference) || Boolean(reading.degrees.isUnsure),
    context,
  );
  return { ...reading, earlierDegrees: { isDifference: looksLikeDifference(root, 'earlierDegrees') } };
}

function converted(root: Term, label: string, context: CheckContext, corrects: boolean): Reading {
  const units = new Units(context, declaredUnit(root, label, context), corrects);
  const measured = measureUnits(root, label, units);
  const { term, isDifference, isUnsure } = units.declared
    ? units.to(measured, units.declared, 'The formula is to be')
    : measured;
  return { term, degrees: { isDifference, isUnsure }, axes: measured.axes, tolerances: units.tolerances };
}

/** Nothing is converted, but what reads the result must still learn whether it is a difference. */
function unconverted(root: Term, label: string, context: CheckContext): Reading {
  const units = new Units(context, declaredUnit(root, label, context), true);
  const measured = measureUnits(root, label, units);
  const guess = looksLikeDifference(root, 'degrees');
  const { isDifference, isUnsure } = isTemperature(measured.unit)
    ? measured
    : { isDifference: guess, isUnsure: guess };
  const axes = axesAsWritten(
    measured,
    context.diagnostics.some(({ code }) => code === 'UNIT_FACTOR'),
  );
  return { term: root, degrees: { isDifference, isUnsure }, axes, tolerances: units.tolerances };
}

/** For a formula whose units cannot be worked out: whether it subtracts one value from another, or gives their spread. */
function looksLikeDifference(term: Term, by: 'degrees' | 'earlierDegrees'): boolean {
  if (term.kind === 'field') return term.field[by].isDifference === true;
  if (term.kind === 'call' && term.declaration.units === 'spread') return true;
  if (
    term.kind === 'arithmetic' &&
    term.links.some(({ operator, operand }) => operator === '-' && operand.kind !== 'constant')
  )
    return true;
  return partsOf(term).some((part) => part.type === 'number' && looksLikeDifference(part, by));
}

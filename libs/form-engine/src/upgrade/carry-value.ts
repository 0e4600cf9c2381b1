// An upgrade keeps the meaning that the person saw, or refuses.
import { type Conversion, differenceUnit } from '@benchform/formula';
import { conversionInto, conversionOf, convertNumber, describeUnit } from '../layout/catalog/conversion';
import { kindOf, unitOf } from '../layout/catalog/value-kind';
import type { Choice } from '../fields/field';
import { FIELD_TYPES } from '../fields/types';
import {
  isQualified,
  type QualifiedValue,
  readMaybeQualified,
  spellQualified,
} from '../fields/types/qualified';
import { Invalid } from '../basics/invalid';
import { type Json, quote } from '../basics/json';
import { withDigitsOf } from '../fields/typed-text/digits';
import { keepsDigits } from '../values/typed-digits';
import { splitMeasure } from '../fields/typed-text/measure';
import { readNumberText } from '../fields/typed-text/number';
import { isSameUnit, unitOfField, unitSpelling } from '../fields/typed-text/unit';
import type { PlacedField } from '../layout/layout';

/** Is told of a value that is kept, though it may now mean something else. */
export type Warn = (code: string, message: string) => void;

/** Gives what to send to the later field, which then reads it by its own rules. `typed` is a number's text, if that has digits of its own. */
export type Carrier = (value: Json, typed?: string) => Json | Invalid;

const TEXT_KINDS = ['text', 'choice', 'list of text', 'list of choices'];

const labelOf = ({ value, label }: Choice): string => label?.trim() || value;
const isSameText = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase();

/** Neither field is a table, and no value is empty. */
export function valueCarrier(from: PlacedField, to: PlacedField, warn: Warn): Carrier {
  const [was, is] = [kindOf(from), kindOf(to)];
  if (was === 'number' && is === 'number') return numberCarrier(from, to, warn);
  if (was === is && !to.definition.choices) return (value) => value;
  if (FIELD_TYPES[from.definition.type].refersTo)
    return () => new Invalid('WRONG_TYPE', `It names a ${was}, which the field can no longer do.`);

  const carryItem = itemCarrier(from, to, warn);
  return (value, typed) => {
    const isList = Array.isArray(value) && TEXT_KINDS.includes(was);
    const items = (isList ? value : [value]).map((item) => carryItem(item, typed));
    const refusal = items.find((item) => item instanceof Invalid);
    if (refusal) return refusal;
    const [only] = items as Json[];
    const staysList = isList && (items.length > 1 || is === 'JSON');
    return staysList || (to.empty !== null && !Array.isArray(only)) ? (items as Json[]) : (only as Json);
  };
}

function numberCarrier(from: PlacedField, to: PlacedField, warn: Warn): Carrier {
  const [was, is] = [unitOf(from), unitOf(to)];
  const conversion = conversionOf(from, to);
  // A unit can also stand in a label alone, as in "Mass (g)".
  const [shown = '', shownNow = ''] = [from, to].map(({ definition }) => unitOfField(definition));
  const isRelabelled = !was && !is && !isSameUnit(shown, shownNow);
  if (conversion && !isRelabelled) return (value, typed) => converted(value, typed, conversion, to);

  // A tolerance in °C is given the unit Δ°C to say what it always was.
  const isNowDifference = differenceUnit(was) === unitSpelling(is);
  if (was && is && !isNowDifference) {
    const message = `A value in ${describeUnit(from)} cannot be converted to ${describeUnit(to)}.`;
    return () => new Invalid('UNIT_MISMATCH', message);
  }
  return (value, typed) => {
    warnOfKeptNumber(was || (isRelabelled ? shown : ''), is || (isRelabelled ? shownNow : ''), warn);
    return (keepsDigits(to) && typed) || value;
  };
}

/** The digits stay where only the point moves. A zero has none that could say how far. */
function converted(
  value: Json,
  typed: string | undefined,
  { convert, isIdentity }: Conversion,
  to: PlacedField,
): Json {
  const result = convertNumber(value, convert) as number | QualifiedValue;
  return typed && keepsDigits(to) && (isIdentity || /[1-9]/.test(typed))
    ? withDigitsOf(result, typed)
    : result;
}

function warnOfKeptNumber(was: string, is: string, warn: Warn): void {
  const change = `${is ? `is in ${is}` : 'has no unit'} now, and ${was ? `was in ${was}` : 'had no unit'}`;
  warn('UNIT_MISMATCH', `The number is kept as it is, though the field ${change}.`);
}

function itemCarrier(from: PlacedField, to: PlacedField, warn: Warn): Carrier {
  const is = kindOf(to);
  const labels = new Map(from.definition.choices?.map((choice) => [choice.value, labelOf(choice)]));
  return (item, typed) => {
    const seen =
      typeof item === 'string'
        ? (labels.get(item) ?? item)
        : written(to.definition.choices ? item : (typed ?? item), unitOf(from));
    if (seen === undefined) return item;
    if (to.definition.choices) return asChoice(seen, typeof item === 'string' ? item : seen, to, warn);
    if (is === 'number' && typeof item === 'string') return asNumber(seen, to, warn);
    const isText = typeof item === 'string' || TEXT_KINDS.includes(is) || (is === 'JSON' && unitOf(from));
    return isText ? seen : item;
  };
}

/** Nothing for a structure. */
function written(item: Json, unit: string): string | undefined {
  const text = isQualified(item) ? spellQualified(item) : typeof item === 'object' ? undefined : String(item);
  return text !== undefined && unit ? `${text} ${unit}` : text;
}

/** The choice that reads as the person saw it, or else the one with the same value. */
function asChoice(
  seen: string,
  value: string,
  { definition: { choices = [] } }: PlacedField,
  warn: Warn,
): Json {
  const tests = [
    (choice: Choice): boolean => labelOf(choice) === seen && choice.value === value,
    (choice: Choice): boolean => labelOf(choice) === seen,
    (choice: Choice): boolean => choice.value === value && isSameText(labelOf(choice), seen),
    (choice: Choice): boolean => isSameText(labelOf(choice), seen),
    (choice: Choice): boolean => choice.value === value,
    (choice: Choice): boolean => isSameText(choice.value, seen),
  ];
  const [found] = tests.map((test) => choices.filter(test)).find((all) => all.length === 1) ?? [];
  if (!found) return seen;
  // Case is all that tells mM from MM, but what was typed as text can be in any.
  if (seen === value ? !isSameText(labelOf(found), seen) : labelOf(found) !== seen)
    warn('LABEL_CHANGED', `What read ${quote(seen)} now reads ${quote(labelOf(found))}.`);
  return found.value;
}

function asNumber(seen: string, to: PlacedField, warn: Warn): Json | Invalid {
  const measure = splitMeasure(seen, unitOf(to));
  if (!measure) {
    if (unitOf(to)) warnOfKeptNumber('', unitOf(to), warn);
    return seen;
  }
  const conversion = conversionInto(measure.unit, to);
  if (!conversion)
    return new Invalid(
      'UNIT_MISMATCH',
      `${quote(seen)} cannot be converted to ${describeUnit(to) || 'a plain number'}.`,
    );
  const number = readMaybeQualified(measure.digits, true, (digits) => readNumberText(String(digits)));
  return number instanceof Invalid ? number : converted(number, measure.digits, conversion, to);
}

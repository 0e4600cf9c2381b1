import type { Evaluator, Frame } from '../values/frame';
import type { Scalar, Value, ValueType } from '../values/values';

export interface Parameter {
  readonly name: string;
  /** The types it takes as a single value. */
  readonly single?: readonly ValueType[];
  /** The types it takes as a list. */
  readonly list?: readonly ValueType[];
  /** It takes only a column, of the same table as the function's other such parameters. */
  readonly column?: true;
  /** Where a column is needed, it takes a column a row at a time rather than whole. */
  readonly eachRow?: true;
  /** It is a column of flags, and the rows whose flag is not true do not count. */
  readonly selects?: true;
  /** It is calculated in other rows of the formula's table. */
  readonly readsRows?: OtherRows;
  /** Arguments with the same letter must have one type, which the result can share. */
  readonly shares?: TypeLetter;
  /** It takes one or more arguments. A parameter after it can only be given by name. */
  readonly repeats?: true;
  /** A field that is given directly may hold a `Qualified`, which the function then gets to see. */
  readonly takesQualified?: true;
  /** The only texts that it takes. */
  readonly oneOf?: readonly string[];
  readonly default?: { readonly written: string; readonly value: Scalar };
}

export type OtherRows = 'above' | 'down to here';

export type TypeLetter = 'T' | 'K';

export interface Example {
  readonly expression: string;
  readonly result: number | string | boolean | null | { readonly qualifier: string; readonly value: number };
}

/** How a function treats the units of its numbers, in a formula that converts them. */
export type UnitTreatment =
  /** It takes and gives plain numbers, or no numbers at all. */
  | 'plain'
  /** Its arguments and its result are in one unit. */
  | 'alike'
  /** The same, but temperatures in °C cannot be added up. */
  | 'total'
  /** Its result is in the unit of its first argument, and the others are plain. */
  | 'first'
  /** Its arguments are in one unit, and its result is no number. */
  | 'compared'
  /** Its numbers may be in any units, and its result is plain. */
  | 'counted'
  /** Its numbers become text. */
  | 'written'
  /** It takes plain numbers, and its result is in this unit. */
  | { readonly gives: string }
  /** Its last argument is in this unit, unless it has none. */
  | { readonly takes: string }
  // Each of the rest has a rule of its own.
  | 'rounding'
  | 'size'
  | 'spread'
  | 'variance'
  | 'relative spread'
  | 'total of first'
  | 'percentile'
  | 'confidence'
  | 'ranked'
  | 'lookup'
  | 'logarithm'
  | 'root'
  | 'power'
  | 'slope'
  | 'intercept'
  | 'fit'
  | 'solve'
  | 'predict'
  | 'coefficient'
  | 'residual';

interface Signature {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly result: ValueType | TypeLetter;
  readonly units: UnitTreatment;
  readonly help: string;
  /** Calculated on the sample form of the function reference. */
  readonly examples: readonly Example[];
  /** What other tools call it. These names are not accepted, but lead to this one. */
  readonly knownAs?: readonly string[];
  readonly needsRow?: true;
  /** It combines several values, so one value alone is a slip. */
  readonly isAggregate?: true;
  /** The empty items of a list make no difference to it. That goes without saying for an aggregate. */
  readonly skipsEmpty?: true;
  /** Text beside another type among its `T` arguments turns them all into text, with a warning. */
  readonly mixesIntoText?: true;
  /** Steps for one call; 1 if absent. */
  readonly steps?: number;
  /** Steps for each item of a list; 1 if absent, 0 when it indexes the list once for all rows. */
  readonly stepsPerItem?: number;
}

export interface EagerFunction extends Signature {
  /** Without this, an empty argument gives empty and `evaluate` is not called. */
  readonly takesEmpty?: true;
  /** The checker has matched the arguments to `parameters`, so each function states their types itself. */
  readonly evaluate: (args: never, frame: Frame) => Value;
}

/** It decides which of its arguments are calculated at all. */
export interface LazyFunction extends Signature {
  readonly compose: (args: never) => Evaluator;
}

export type FunctionDeclaration = EagerFunction | LazyFunction;

export const ANY: readonly ValueType[] = ['number', 'text', 'boolean', 'date', 'datetime', 'time'];
/** A curve can be chosen and passed on, but not compared, counted or written out. */
export const ANY_OR_CURVE: readonly ValueType[] = [...ANY, 'curve'];
export const ORDERED: readonly ValueType[] = ['number', 'date', 'datetime', 'time'];

export function single(name: string, type: ValueType): Parameter {
  return { name, single: [type] };
}

export function column(name: string, type: ValueType): Parameter {
  return { name, list: [type], column: true };
}

export function anyMixOf(types: readonly ValueType[]): Parameter {
  return { name: 'values', single: types, list: types, repeats: true };
}

/** As shown to people: `round(x, places = 0)`. */
export function signatureOf({ name, parameters }: FunctionDeclaration): string {
  const written = parameters.map((parameter) => {
    if (parameter.default) return `${parameter.name} = ${parameter.default.written}`;
    return parameter.repeats ? `${parameter.name}…` : parameter.name;
  });
  return `${name}(${written.join(', ')})`;
}

export function allowedBy({ name, oneOf = [] }: Parameter): string {
  const texts = oneOf.map((text) => `"${text}"`);
  return `\`${name}\` is ${texts.slice(0, -1).join(', ')} or ${texts.at(-1)}.`;
}

import type { ValueType } from './values';

/** The fields that sit side by side: those of the form itself, or of one table's rows. */
export interface Level {
  readonly parent: Level | undefined;
  /** 0 for the form itself. */
  readonly depth: number;
  readonly fields: ReadonlyMap<string, ScopeField>;
}

export interface ScopeField {
  readonly key: string;
  /** Its place among a frame's cells. */
  readonly slot: number;
  readonly holds: Holding;
  /** Empty for none. */
  readonly unit: string;
  readonly degrees: Degrees;
  /** What release 0.1.0 took them for. */
  readonly earlierDegrees: Degrees;
  readonly logarithms: Logarithms;
  /** Only a curve has them. */
  readonly axes?: Axes;
  /** All the texts that it can hold, where they are known. */
  readonly choices: readonly Choice[] | undefined;
}

export interface Choice {
  readonly value: string;
  readonly label?: string | null;
}

/** What a value in °C or K stands for. With neither flag it is a temperature. */
export interface Degrees {
  /** It is a difference of temperatures, and so converts with no offset. */
  readonly isDifference?: boolean;
  /** It may as well be the other. */
  readonly isUnsure?: boolean;
}

export interface Axis extends Degrees {
  /** Empty for a plain number, and undefined where it cannot be told. */
  readonly unit: string | undefined;
}

/** The units that logarithms were taken in: that of a number, or those on a curve's axes. */
export type Logarithms = Readonly<Partial<Record<'value' | 'x' | 'y', string>>>;

export interface Axes {
  readonly x: Axis;
  readonly y: Axis;
  /** It decides the units of `b` and `c`. Undefined where a value chooses the model. */
  readonly isLogistic: boolean | undefined;
}

export type Holding =
  | { readonly kind: 'single' | 'list'; readonly type: ValueType }
  | { readonly kind: 'table'; readonly level: Level }
  /** A formula whose type is not known because it has problems of its own. */
  | { readonly kind: 'unknown' }
  /** A formula whose type is being guessed. */
  | { readonly kind: 'pending' }
  /** Rich text, for example: formulas cannot read it. */
  | { readonly kind: 'opaque' };

export function levelOut(level: Level, levels: number): Level | undefined {
  let found: Level | undefined = level;
  for (let step = 0; found && step < levels; step += 1) found = found.parent;
  return found;
}

import type { Choice } from '@benchform/formula';
import type { Json } from '../basics/json';

export interface FieldOptions {
  readonly defaultValue?: Json;
  readonly min?: Json;
  readonly max?: Json;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly unit?: string;
  readonly decimals?: number;
  readonly significantDigits?: number;
  readonly roundResult?: boolean;
  readonly tiesToEven?: boolean;
  readonly choices?: readonly Choice[];
  readonly objectKind?: string;
  readonly expression?: string;
  readonly minRows?: number;
  readonly maxRows?: number;
  readonly convertUnits?: boolean;
  readonly allowQualifiers?: boolean;
}

export type OptionName = keyof FieldOptions;

export const OPTION_NAMES: readonly OptionName[] = [
  ...(['defaultValue', 'min', 'max', 'minLength', 'maxLength', 'unit', 'decimals'] as const),
  ...(['significantDigits', 'roundResult', 'tiesToEven'] as const),
  ...([
    'choices',
    'objectKind',
    'expression',
    'minRows',
    'maxRows',
    'convertUnits',
    'allowQualifiers',
  ] as const),
];

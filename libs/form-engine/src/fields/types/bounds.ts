import type { FieldOptions } from '../options';
import { Invalid } from '../../basics/invalid';
import type { FieldType } from './field-type';

type Read<T> = (sent: unknown) => T | Invalid;

interface Wording {
  readonly below: string;
  readonly above: string;
}

/** Adds `min` and `max` to a type whose stored values sort with `<`. The bounds are read like values. */
export function bounded<T extends number | string>(
  read: Read<T>,
  { below, above }: Wording,
): Required<Pick<FieldType, 'reader' | 'optionProblems'>> {
  const boundsOf = ({ min, max }: FieldOptions): (T | Invalid | undefined)[] =>
    [min, max].map((bound) => (bound === undefined ? undefined : read(bound)));
  const usable = (field: FieldOptions): (T | undefined)[] =>
    boundsOf(field).map((bound) => (bound instanceof Invalid ? undefined : bound));

  return {
    reader(field) {
      const [min, max] = usable(field);
      const unit = field.unit ? ` ${field.unit}` : '';
      return (sent) => {
        const value = read(sent);
        if (value instanceof Invalid) return value;
        if (min !== undefined && value < min)
          return new Invalid('OUT_OF_RANGE', `${value}${unit} is ${below}, ${min}${unit}.`);
        if (max !== undefined && value > max)
          return new Invalid('OUT_OF_RANGE', `${value}${unit} is ${above}, ${max}${unit}.`);
        return value;
      };
    },
    optionProblems(field) {
      const [min, max] = usable(field);
      if (min !== undefined && max !== undefined && min > max)
        return [`\`min\` (${min}) is past \`max\` (${max}).`];
      return boundsOf(field).flatMap((bound, index) =>
        bound instanceof Invalid ? [`\`${index === 0 ? 'min' : 'max'}\`: ${bound.message}`] : [],
      );
    },
  };
}

/** For a pair of options that count something, such as `minRows` and `maxRows`. */
export function countProblems(
  field: FieldOptions,
  least: 'minLength' | 'minRows',
  most: 'maxLength' | 'maxRows',
): string[] {
  const { [least]: min = 0, [most]: max = Infinity } = field;
  if (min < 0) return [`\`${least}\` cannot be negative.`];
  if (max < 1) return [`\`${most}\` must be at least 1.`];
  return min > max ? [`\`${least}\` (${min}) is past \`${most}\` (${max}).`] : [];
}

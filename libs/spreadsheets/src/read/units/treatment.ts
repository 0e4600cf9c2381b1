import { type Field, isSameUnit, quote } from '@benchform/form-engine';
import Decimal from 'decimal.js';
import type { ReadOptions } from '../options';
import { conversionFrom, looksLikeUnit } from './spelling';
import { type Stated, wantedBy } from './stated';

/** What is done with a number, given what the file says that it is in. */
export interface Treatment {
  /** Absent when the file names none. */
  readonly unit?: string;
  readonly convert?: (value: number) => number;
  /** Whether it is known to end up in the field's unit. */
  readonly isSure: boolean;
  /** `said` is what the column is in, and `outcome` what comes of that. */
  readonly finding?: {
    readonly kind: 'warn' | 'error';
    readonly code: string;
    readonly said?: string;
    readonly outcome: string;
    readonly option?: string;
  };
}

const times = (value: number, factor: number | string): number => new Decimal(value).times(factor).toNumber();

const distinct = <Item>(items: readonly (Item | undefined)[]): Item[] =>
  [...new Set(items)].filter((item) => item !== undefined);

export const spelled = ({ unit, power, doubt }: Stated): string =>
  [doubt, power !== undefined && `10^${power}`, unit].filter(Boolean).join(' ');

export function treatmentOf(all: readonly Stated[], field: Field, options: ReadOptions): Treatment {
  const wanted = wantedBy(field);
  const [units, powers] = [distinct(all.map(({ unit }) => unit)), distinct(all.map(({ power }) => power))];
  const [unit, power] = [units[0], powers[0]];
  const doubts = distinct(all.map(({ doubt }) => doubt)).filter((doubt) => doubt !== wanted.doubt);
  const said = distinct(all.map(spelled)).map(quote).join(' and ') || undefined;
  const [unitOption, factorOption] = [`unit.${field.key}`, `factor.${field.key}`];
  const told = (kind: 'warn' | 'error', code: string, outcome: string, option?: string): Treatment => ({
    unit,
    isSure: false,
    finding: { kind, code, said, outcome, option },
  });

  const factor = options.factors?.get(field.key);
  if (factor !== undefined) {
    const outcome = `The numbers are multiplied by ${factor}, as asked.`;
    return {
      ...told('warn', 'UNIT_CONVERTED', outcome, factorOption),
      convert: (value) => times(value, factor),
    };
  }

  const agree = units.every(
    (other) => isSameUnit(other, unit ?? '') || conversionFrom(other, unit ?? '')?.isIdentity,
  );
  const conversion = unit && wanted.unit && agree ? conversionFrom(unit, wanted.unit) : undefined;
  // A column that names neither a unit nor a scale is taken to be in the field's.
  const isUnscaled = conversion !== undefined || (unit !== undefined && looksLikeUnit(unit));
  const [from, to] = [power ?? (isUnscaled ? 0 : (wanted.power ?? 0)), wanted.power ?? 0];
  const isClear = doubts.length === 0 && powers.length < 2;
  if (isClear && from === to && (unit === undefined || conversion?.isIdentity))
    return { unit, isSure: said !== undefined };
  if (options.unitsAsWritten?.has(field.key) && (wanted.unit !== undefined || !isClear || from !== to))
    return told('warn', 'UNIT_MISMATCH', 'The numbers are taken as written.', unitOption);

  const unsure = all.find((each) => each.unsure)?.unsure;
  if (unsure) {
    const isFactor = conversion !== undefined && conversion.convert(0) === 0 && isClear && from === to;
    const ifSo = isFactor
      ? `give \`${factorOption}=${conversion.convert(1)}\``
      : 'name it in brackets in the header';
    const outcome = `${unsure} names that unit, but may mean something else. If all the column's numbers are in it, ${ifSo}. If none is, give \`${unitOption}=as-written\`.`;
    return told('error', 'AMBIGUOUS_UNIT', outcome, isFactor ? factorOption : undefined);
  }

  const isForeign = unit !== undefined && wanted.unit !== undefined && !conversion;
  if (!isClear || (isForeign && from !== to)) {
    const example = isClear
      ? `: \`${factorOption}=1e${from - to}\` if the two differ in their scale alone`
      : ` as \`${factorOption}\`, which is 1 if they need no change`;
    const outcome = `It is not clear how the one becomes the other. Give what the numbers must be multiplied by${example}.`;
    return told('error', 'UNKNOWN_SCALE', outcome, factorOption);
  }
  if (isForeign) {
    const outcome = `The one cannot be converted to the other. If the two mean the same, take the numbers with \`${unitOption}=as-written\`, and otherwise give what they must be multiplied by as \`${factorOption}\`.`;
    return told('error', 'UNIT_MISMATCH', outcome, unitOption);
  }
  if (!conversion && from === to) return told('warn', 'UNIT_NOT_KEPT', 'The numbers are taken as written.');
  const convert = conversion?.convert ?? ((value: number) => value);
  return {
    ...told('warn', 'UNIT_CONVERTED', 'The numbers are converted.', unitOption),
    isSure: true,
    convert:
      from === 0 && to === 0 ? convert : (value) => times(convert(times(value, `1e${from}`)), `1e${-to}`),
  };
}

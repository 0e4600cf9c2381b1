// A published formula reads text by these rules for ever, so they stand apart from those for typing, which may grow.
import type { Failure } from '../basics/failure';
import { parseDecimal } from './convert';
import type { Decimal } from './decimal';
import { outOfDomain } from './range';

const LONGEST = 400;
const NUMBER = /^([+-]?)([\d.,' ]+)(e[+-]?\d+)?$/i;
const UNGROUPED = /^(?:\d+[.,]?\d*|[.,]\d+)$/;
const GROUPED = /^[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
const THOUSANDS_OR_DECIMAL = /^[1-9]\d{0,2},\d{3}$/;

/** Nothing for text that is no number. */
export function readNumber(written: string): Decimal | Failure | undefined {
  if (written.length > LONGEST) return undefined;
  const text = written
    .trim()
    .replace(/[−–]/g, '-')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/’/g, "'");
  const [, sign = '', body = '', power = ''] = NUMBER.exec(text) ?? [];
  if (THOUSANDS_OR_DECIMAL.test(body))
    return outOfDomain(
      `"${text}" could mean ${text.replace(',', '')} or ${text.replace(',', '.')}. Write one of those.`,
    );
  const separator = GROUPED.exec(body)?.[1];
  const digits = UNGROUPED.test(body) ? body : separator && body.replaceAll(separator, '');
  return digits ? parseDecimal(sign + digits.replace(',', '.') + power) : undefined;
}

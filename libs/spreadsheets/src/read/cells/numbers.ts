import {
  type DecimalMark,
  digitsOf,
  doubtfulMark,
  type Field,
  Invalid,
  type Marks,
  quote,
  readNumberText,
  roleOf,
  type QualifiedValue,
  type TypedNumber,
  withDigitsOf,
} from '@benchform/form-engine';
import { type Cell, textOf } from '../grid';
import type { ReadOptions } from '../options';
import { asPercent } from '../workbook/number-format';
import { Ambiguous, type CellValue, type Remark } from './column-reader';

interface NumberSetting {
  readonly field: Field;
  readonly own: Marks;
  /** The decimal marks of all the file's number columns. */
  readonly ofFile: ReadonlySet<DecimalMark>;
  readonly delimiter: string | undefined;
  readonly isInPercent: boolean;
  readonly options: ReadOptions;
  readonly remark: Remark;
}

const POWER_OF_TEN =
  /^(?:([+\-−]?[\d.,]+) ?[x×*·] ?)?10(?:\^([+\-−]?\d{1,3})|([⁺⁻]?[⁰¹²³⁴-⁹]{1,3}))(?![\d.,⁰¹²³⁴-⁹])/i;
const QUALIFIED = /^([<>])\s*(.+)$/s;

/** A number, or where the field takes them a result beyond a detection limit, such as `< 20`. */
export function readMeasurement(cell: Cell, setting: NumberSetting): CellValue {
  if (typeof cell === 'object' && cell.kind === 'number' && cell.qualifier) {
    const { qualifier } = cell;
    if (!setting.field.allowQualifiers || !/^[<>]$/.test(qualifier))
      return new Invalid('UNREADABLE', `${quote(cell.text)} is not a number.`);
    const value = readNumber(cell, setting);
    return value instanceof Invalid || value instanceof Ambiguous ? value : { qualifier, value };
  }
  const [, qualifier, rest = ''] =
    (typeof cell === 'string' && setting.field.allowQualifiers && QUALIFIED.exec(textOf(cell))) || [];
  if (!qualifier) return readNumber(cell, setting);
  const value = readNumber(rest, setting);
  if (value instanceof Invalid) return new Invalid(value.code, `After the ${qualifier}, ${value.message}`);
  return value instanceof Ambiguous ? value : { qualifier, value };
}

/** `2.5 × 10⁵` and `10^5` are `2.5e5` and `1e5`. */
function withExponent(text: string): string {
  const [whole, digits = '1', plain, raised = ''] = POWER_OF_TEN.exec(text) ?? [];
  return whole ? `${digits}e${plain ?? raised.normalize('NFKC')}${text.slice(whole.length)}` : text;
}

/** The value that was read from a cell, as it is sent to keep the cell's digits. */
export function withDigitsIn(cell: Cell, value: number | QualifiedValue): TypedNumber {
  if (typeof cell !== 'string') return withDigitsOf(value, (cell.kind === 'number' && cell.digits) || '');
  return withDigitsOf(value, withExponent(textOf(cell).replace(/^[<>]\s*/, '')).normalize('NFKC'));
}

/** The one place where a cell becomes a number. */
function readNumber(cell: Cell, setting: NumberSetting): CellValue {
  const whole = setting.field.type === 'INTEGER';
  if (typeof cell !== 'string') {
    if (cell.kind !== 'number')
      return new Invalid(
        'UNREADABLE',
        `${quote(cell.text)} is a ${cell.kind === 'date' ? 'date or time' : 'yes or no'}, not a number.`,
      );
    if (cell.isPercent) return readPercent(cell.value, setting);
    return /^-?\d{16,}$/.test(cell.text) ? readNumberText(cell.text) : cell.value;
  }
  const text = digitsOf(withExponent(textOf(cell)), setting.field);
  const mark = doubtfulMark(text);
  if (!mark) return readNumberText(text, { whole });
  const [asDecimal, asThousands] = [text.replace(',', '.'), text.replace(mark, '')];
  const { own, ofFile, options, delimiter, remark } = setting;
  // Instruments write a decimal point in every country, but semicolons hint at a sheet that groups by points.
  const usual = delimiter === ';' && own.hasShortWhole ? undefined : '.';
  const role = roleOf(mark, text, { own, ofAll: ofFile, whole, stated: options.decimal, usual });
  if (role === 'usual' && delimiter === ';')
    remark('ASSUMED_DECIMAL', `The point in ${quote(text)} is read as the \`decimal\` mark.`, 'decimal');
  if (role)
    return readNumberText(role === 'thousands' ? asThousands : asDecimal, { whole, decimalMark: '.' });
  const message = `${quote(text)} could mean ${asDecimal} or ${asThousands}, and its column does not show which. Say whether the \`decimal\` mark is a point or a comma.`;
  return new Ambiguous('decimal', message);
}

function readPercent(fraction: number, { isInPercent, options }: NumberSetting): CellValue {
  const percent = options.percent ?? (isInPercent || fraction === 0 ? 'shown' : undefined);
  const shown = asPercent(fraction);
  if (percent) return percent === 'shown' ? shown : fraction;
  const message = `The cell shows ${shown}% and holds ${fraction}, and the field is not in %. Choose with \`percent=shown\` or \`percent=fraction\`.`;
  return new Ambiguous('percent', message);
}

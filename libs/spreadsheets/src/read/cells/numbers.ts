import { type DecimalMark, type Field, Invalid, quote, readNumberText } from '@benchform/form-engine';
import { type Cell, textOf } from '../grid';
import { isSameUnit, unitOfField } from '../layout/units';
import type { ReadOptions } from '../options';
import { asPercent } from '../xlsx/number-format';
import { Ambiguous, type CellValue, type Remark } from './column-reader';

/** What a column's numbers give away about how they are written. */
export interface Marks {
  readonly decimal: ReadonlySet<DecimalMark>;
  /** Some number has points between its thousands, beyond doubt. */
  readonly groupsByPoint: boolean;
  readonly hasShortWhole: boolean;
}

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

const QUALIFIED = /^([<>])\s*(.+)$/s;
const EITHER_WAY = /^[+\-−–]?\s?[1-9]\d{0,2}([.,])\d{3}$/;

/** The number in a cell, without the field's own unit after it. */
function digitsOf(cell: string, field: Field): string {
  // Not NFKC, which would make 102 of 10².
  const text = textOf(cell).replace(/[＋-９]/g, (wide) => wide.normalize('NFKC'));
  const unit = unitOfField(field);
  if (!unit || /\d$/.test(text) !== /\d$/.test(unit) || text.length > 100) return text;
  const [, number, suffix] = /^(.*?\d)\s*([^\d\s.,'’].*)$/.exec(text) ?? [];
  return number && suffix && isSameUnit(suffix, unit) ? number : text;
}

export function marksIn(cells: readonly Cell[], field: Field): Marks {
  const decimal = new Set<DecimalMark>();
  let [groupsByPoint, hasShortWhole] = [false, false];
  for (const cell of cells) {
    const text = typeof cell === 'string' ? digitsOf(cell.replace(/^\s*[<>]/, ''), field) : '';
    hasShortWhole ||= /^-?[1-9]\d{0,2}$/.test(text);
    const last = text.charAt(Math.max(text.lastIndexOf('.'), text.lastIndexOf(',')));
    if (!last || EITHER_WAY.test(text) || readNumberText(text) instanceof Invalid) continue;
    const isRepeated = text.indexOf(last) < text.lastIndexOf(last);
    const mark = (last === ',') === isRepeated ? '.' : ',';
    decimal.add(mark);
    groupsByPoint ||= mark === ',' && text.includes('.');
  }
  return { decimal, groupsByPoint, hasShortWhole };
}

/** A number, or where the field takes them a result beyond a detection limit, such as `< 20`. */
export function readMeasurement(cell: Cell, setting: NumberSetting): CellValue {
  const [, qualifier, rest = ''] =
    (typeof cell === 'string' && setting.field.allowQualifiers && QUALIFIED.exec(textOf(cell))) || [];
  if (!qualifier) return readNumber(cell, setting);
  const value = readNumber(rest, setting);
  if (value instanceof Invalid) return new Invalid(value.code, `After the ${qualifier}, ${value.message}`);
  return value instanceof Ambiguous ? value : { qualifier, value };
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
  const text = digitsOf(cell, setting.field);
  const mark = EITHER_WAY.exec(text)?.[1] as DecimalMark | undefined;
  if (!mark) return readNumberText(text, { whole });
  const [asDecimal, asThousands] = [text.replace(',', '.'), text.replace(mark, '')];
  const role = roleOf(mark, text, setting);
  if (role) return readNumberText(role === 'decimal' ? asDecimal : asThousands, { whole, decimalMark: '.' });
  const message = `${quote(text)} could mean ${asDecimal} or ${asThousands}, and its column does not show which. Say whether the \`decimal\` mark is a point or a comma.`;
  return new Ambiguous('decimal', message);
}

/** What the mark is in `1,234` or `1.234`. Being wrong is a factor of 1,000, so thousands need more proof than decimals. */
function roleOf(
  mark: DecimalMark,
  text: string,
  setting: NumberSetting,
): 'decimal' | 'thousands' | undefined {
  const { own, ofFile, options, field, delimiter, remark } = setting;
  const other = mark === '.' ? ',' : '.';
  const only = (marks: ReadonlySet<DecimalMark>, one: DecimalMark): boolean =>
    marks.size === 1 && marks.has(one);
  if (only(own.decimal, mark)) return 'decimal';
  if (options.decimal) return options.decimal === mark ? 'decimal' : 'thousands';
  if (only(own.decimal, other)) return mark === ',' || own.groupsByPoint ? 'thousands' : undefined;
  if (own.decimal.size > 0) return undefined;
  if (field.type === 'INTEGER')
    return only(ofFile, other) && !text.endsWith('.000') ? 'thousands' : undefined;
  if (ofFile.has(other)) return undefined;
  if (ofFile.has(mark)) return 'decimal';
  if (mark === ',') return undefined;
  // Instruments write a decimal point in every country, but semicolons hint at a sheet that groups by points.
  if (delimiter !== ';') return 'decimal';
  if (own.hasShortWhole) return undefined;
  remark('ASSUMED_DECIMAL', `The point in ${quote(text)} is read as the \`decimal\` mark.`, 'decimal');
  return 'decimal';
}

function readPercent(fraction: number, { isInPercent, options }: NumberSetting): CellValue {
  const percent = options.percent ?? (isInPercent || fraction === 0 ? 'shown' : undefined);
  const shown = asPercent(fraction);
  if (percent) return percent === 'shown' ? shown : fraction;
  const message = `The cell shows ${shown}% and holds ${fraction}, and the field is not in %. Choose with \`percent=shown\` or \`percent=fraction\`.`;
  return new Ambiguous('percent', message);
}

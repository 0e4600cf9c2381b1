import type { Field } from '../field';
import { Invalid } from '../../basics/invalid';
import { type DecimalMark, readNumberText } from './number';
import { isSameUnit, unitOfField } from './unit';

/** What a column's numbers give away about how they are written. */
export interface Marks {
  readonly decimal: ReadonlySet<DecimalMark>;
  /** Some number has points between its thousands, beyond doubt. */
  readonly groupsByPoint: boolean;
  readonly hasShortWhole: boolean;
}

/** What is known about a number in a file or a pasted block, beyond its own text. */
export interface Evidence {
  /** Of its column. */
  readonly own: Marks;
  /** The decimal marks of all the number columns. */
  readonly ofAll: ReadonlySet<DecimalMark>;
  /** Its field takes whole numbers only. */
  readonly whole: boolean;
  /** The decimal mark, as the user gave it. */
  readonly stated?: DecimalMark;
  /** The mark that is taken as decimal where nothing speaks for or against it. */
  readonly usual?: DecimalMark;
}

const EITHER_WAY = /^[+\-−–]?\s?[1-9]\d{0,2}([.,])\d{3}$/;

/** The mark in a number that reads in two ways, such as `1,234` or `1.234`. */
export function doubtfulMark(digits: string): DecimalMark | undefined {
  return EITHER_WAY.exec(digits)?.[1] as DecimalMark | undefined;
}

/** The number in a cell, without the field's own unit after it. */
export function digitsOf(cell: string, field: Field): string {
  // Not NFKC, which would make 102 of 10².
  const text = cell.trim().replace(/[＋-９]/g, (wide) => wide.normalize('NFKC'));
  const unit = unitOfField(field);
  if (!unit || /\d$/.test(text) !== /\d$/.test(unit) || text.length > 100) return text;
  const [, number, suffix] = /^(.*?\d)(?![eE][+\-−–]?\d)\s*([^\d\s.,'’].*)$/.exec(text) ?? [];
  return number && suffix && isSameUnit(suffix, unit) ? number : text;
}

export function marksIn(cells: readonly string[], field: Field): Marks {
  const decimal = new Set<DecimalMark>();
  let [groupsByPoint, hasShortWhole] = [false, false];
  for (const cell of cells) {
    const text = digitsOf(cell.replace(/^\s*[<>]/, ''), field);
    hasShortWhole ||= /^-?[1-9]\d{0,2}$/.test(text);
    const last = text.charAt(Math.max(text.lastIndexOf('.'), text.lastIndexOf(',')));
    if (!last || doubtfulMark(text) || readNumberText(text) instanceof Invalid) continue;
    const isRepeated = text.indexOf(last) < text.lastIndexOf(last);
    const mark = (last === ',') === isRepeated ? '.' : ',';
    decimal.add(mark);
    groupsByPoint ||= mark === ',' && text.includes('.');
  }
  return { decimal, groupsByPoint, hasShortWhole };
}

/**
 * What the mark is in `1,234` or `1.234`. Being wrong is a factor of 1,000, so thousands need more proof than decimals.
 * `usual` is a decimal mark with no proof but that it is the usual one.
 */
export function roleOf(
  mark: DecimalMark,
  digits: string,
  { own, ofAll, whole, stated, usual }: Evidence,
): 'decimal' | 'usual' | 'thousands' | undefined {
  const other = mark === '.' ? ',' : '.';
  const only = (marks: ReadonlySet<DecimalMark>, one: DecimalMark): boolean =>
    marks.size === 1 && marks.has(one);
  if (only(own.decimal, mark)) return 'decimal';
  if (stated) return stated === mark ? 'decimal' : 'thousands';
  if (only(own.decimal, other)) return mark === ',' || own.groupsByPoint ? 'thousands' : undefined;
  if (own.decimal.size > 0) return undefined;
  if (whole) return only(ofAll, other) && !digits.endsWith('.000') ? 'thousands' : undefined;
  if (ofAll.has(other)) return undefined;
  if (ofAll.has(mark)) return 'decimal';
  return mark === usual ? 'usual' : undefined;
}

import { isKnownUnit } from '@benchform/form-engine';
import { serialDateText } from '../cells/serial-date';
import type { TypedCell } from '../grid';
import { isCommonUnit } from '../layout/units';

export interface NumberFormat {
  readonly shows: 'number' | 'percent' | 'date' | 'datetime' | 'time';
  /** The format's pieces, where it is made of zeros and fixed text only: `00000`, `0.00`, `"S-"000`. */
  readonly mask?: readonly string[];
  /** What `0.0" mg"` shows after the number. */
  readonly unit?: string;
}

const PIECE = /"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|./gi;

const symbolsOf = (pieces: readonly string[]): string =>
  pieces.filter((piece) => piece.length === 1).join('');
const unquoted = (piece: string): string => piece.replace(/^\\|^"|"$/g, '');

export function numberFormat(code: string): NumberFormat {
  const all: string[] = code.slice(0, 255).match(PIECE) ?? [];
  const sections = sectionsOf(all);
  const [pieces = []] = sections;
  const symbols = symbolsOf(pieces);
  if (/[dy]/i.test(symbols)) return { shows: /[hs]/i.test(symbols) ? 'datetime' : 'date' };
  if (/[hs]/i.test(symbols) || pieces.some((piece) => /^\[(h+|m+|s+)\]$/i.test(piece)))
    return { shows: 'time' };
  if (/m/i.test(symbols)) return { shows: 'date' };
  if (symbols.includes('%')) return { shows: 'percent' };
  const mask = pieces.filter((piece) => !/^[_*[]./.test(piece));
  // A section without a condition is for negative numbers, zero or text, and shows no other unit.
  const shown = all.some((piece) => /^\[[<>=]/.test(piece)) ? sections : [pieces];
  const unit = [...new Set(shown.map(unitShownBy))].filter(Boolean).join(' or ') || undefined;
  return /^[0\- ]*0(\.0+)? *$/.test(symbols) ? { shows: 'number', mask, unit } : { shows: 'number', unit };
}

function sectionsOf(all: readonly string[]): string[][] {
  const end = all.indexOf(';');
  return end < 0 ? [[...all]] : [all.slice(0, end), ...sectionsOf(all.slice(end + 1))];
}

/** Commas after the digits scale the number: `0.0," kg"` shows 1500 as 1.5 kg. Nothing converts from such a unit, so it is asked about. */
function unitShownBy(pieces: readonly string[]): string | undefined {
  const words = pieces
    .filter((piece) => /^["\\]/.test(piece))
    .map(unquoted)
    .join('')
    .trim();
  // A word in front of the number is more often a prefix or a currency than a unit.
  const isBehind = !/^["\\]/.test(
    pieces.find((piece) => /^(["\\].*\p{L}|[0#?]$|general$)/iu.test(piece)) ?? '',
  );
  if (!isCommonUnit(words) && !(/\p{L}/u.test(words) && (isBehind || isKnownUnit(words)))) return undefined;
  const commas = /[0#?](,+)(?![,0#?])/.exec(symbolsOf(pieces))?.[1];
  return commas ? `${['thousandths', 'millionths'][commas.length - 1] ?? 'small parts'} of ${words}` : words;
}

export function builtInFormat(id: number): NumberFormat {
  const within = (first: number, last: number): boolean => id >= first && id <= last;
  if (id === 22) return { shows: 'datetime' };
  if (within(18, 21) || within(32, 33) || within(45, 47)) return { shows: 'time' };
  if (within(14, 17) || within(27, 36) || within(50, 58)) return { shows: 'date' };
  if (within(9, 10)) return { shows: 'percent' };
  return id === 2 ? numberFormat('0.00') : { shows: 'number' };
}

/** Moves the decimal point in the digits, since 0.07 * 100 is not 7. */
export function asPercent(fraction: number): number {
  const [digits, power] = fraction.toExponential().split('e');
  return Number(`${digits}e${Number(power) + 2}`);
}

export function numberCell(literal: string, format: NumberFormat | undefined, uses1904: boolean): TypedCell {
  const value = /^[+-]?[\d.]/.test(literal) ? Number(literal) : NaN;
  if (!Number.isFinite(value)) return { kind: 'error', text: literal };
  const { shows = 'number', mask, unit } = format ?? {};
  if (shows === 'date' || shows === 'datetime') {
    const text = serialDateText(value, uses1904, shows === 'datetime');
    return text ? { kind: 'date', text } : { kind: 'error', text: `${literal} as a date` };
  }
  if (shows === 'time') return { kind: 'date', text: clockText(value) };
  const isPercent = shows === 'percent';
  const plain = /^-?\d+$/.test(literal) ? literal : String(value);
  const text = isPercent ? `${asPercent(value)}%` : ((mask && masked(plain, mask)) ?? plain);
  return { kind: 'number', value, isPercent, text, unit };
}

function clockText(days: number): string {
  const seconds = Math.round(Math.abs(days) * 86_400);
  const parts = [Math.floor(seconds / 3_600), Math.floor(seconds / 60) % 60, seconds % 60];
  return (days < 0 ? '-' : '') + parts.map((part) => String(part).padStart(2, '0')).join(':');
}

/** Adds the zeros and text that the sheet shows. Nothing where the format would round digits away. */
function masked(plain: string, mask: readonly string[]): string | undefined {
  const [, whole, fraction = ''] = /^(\d+)(?:\.(\d+))?$/.exec(plain) ?? [];
  const point = mask.includes('.') ? mask.indexOf('.') : mask.length;
  const zeros = (pieces: readonly string[]): number => pieces.filter((piece) => piece === '0').length;
  const [before, after] = [zeros(mask.slice(0, point)), zeros(mask.slice(point))];
  if (whole === undefined || fraction.length > after) return undefined;
  const digits = [...(whole.padStart(before, '0') + fraction.padEnd(after, '0'))];
  const fill = (piece: string): string =>
    piece === '0' ? digits.splice(0, Math.max(1, digits.length - --left)).join('') : unquoted(piece);
  let left = before + after;
  return mask.map(fill).join('');
}

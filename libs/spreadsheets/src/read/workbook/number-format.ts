import { isKnownUnit } from '@benchform/form-engine';
import { serialDateText } from '../cells/serial-date';
import type { Cell } from '../grid';
import { isCommonUnit } from '../units/spelling';

/** How some of a cell's values are shown. */
interface Section {
  readonly shows: 'number' | 'percent' | 'date' | 'datetime' | 'time';
  /** Which values it is for. Absent for all that are left. */
  readonly holdsFor?: (value: number) => boolean;
  /** The format's pieces, where it is made of zeros and fixed text only: `00000`, `0.00`, `"S-"000`. */
  readonly mask?: readonly string[];
  /** The decimals that are always shown, as by `#,##0.00` and `0.00E+00`. */
  readonly decimals?: { readonly count: number; readonly hasPower: boolean };
  /** What `0.0" mg"` shows after the number. */
  readonly unit?: string;
  /** What `"<"0.00` shows in front of it. */
  readonly qualifier?: string;
  /** What `[<0.05]"ND"` shows in its place. */
  readonly words?: string;
}

export type NumberFormat = readonly Section[];

const CONDITION = /^\[(<=|>=|<>|<|>|=) *(-?[\d.]+(?:e[+-]?\d+)?)\]$/i;
const PIECE = /"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|./gi;

const symbolsOf = (pieces: readonly string[]): string =>
  pieces.filter((piece) => piece.length === 1).join('');
const unquoted = (piece: string): string => piece.replace(/^\\|^"|"$/g, '');

export function numberFormat(code: string): NumberFormat {
  const all: string[] = code.slice(0, 255).match(PIECE) ?? [];
  // A fourth is for text.
  const sections = sectionsOf(all).filter((pieces, at) => at === 0 || (at < 3 && !pieces.includes('@')));
  const hasConditions = all.some((piece) => CONDITION.test(piece));
  const withDigits = sections.filter(hasDigits);
  // A section without a condition is for negative numbers or zero, and shows no other unit.
  const units = (hasConditions ? withDigits : withDigits.slice(0, 1)).map(unitShownBy);
  const unit = [...new Set(units)].filter(Boolean).join(' or ') || undefined;
  const bySign = [sections.length > 2 ? '[>0]' : '[>=0]', '[<0]'];
  return sections.map((pieces, at) => {
    const implied = hasConditions || at === sections.length - 1 ? undefined : bySign[at];
    const condition = pieces.find((piece) => CONDITION.test(piece)) ?? implied;
    return { ...sectionOf(pieces), unit, holdsFor: condition === undefined ? undefined : testOf(condition) };
  });
}

/** For a workbook that spells out the format of each cell. */
export function formatReader(): (code: string) => NumberFormat {
  const known = new Map<string, NumberFormat>();
  return (code) => known.get(code) ?? (known.set(code, numberFormat(code)).get(code) as NumberFormat);
}

const hasDigits = (pieces: readonly string[]): boolean =>
  pieces.some((piece) => /^([0#?@]|general)$/i.test(piece));

function testOf(condition: string): (value: number) => boolean {
  const [, signs = '', limit] = CONDITION.exec(condition) ?? [];
  return (value) => signs.includes(value === Number(limit) ? '=' : value < Number(limit) ? '<' : '>');
}

function sectionOf(pieces: readonly string[]): Section {
  const symbols = symbolsOf(pieces);
  if (/[dy]/i.test(symbols)) return { shows: /[hs]/i.test(symbols) ? 'datetime' : 'date' };
  if (/[hs]/i.test(symbols) || pieces.some((piece) => /^\[(h+|m+|s+)\]$/i.test(piece)))
    return { shows: 'time' };
  if (/m/i.test(symbols)) return { shows: 'date' };
  const visible = pieces.filter((piece) => !/^[_*[]./.test(piece));
  const shown = visible.map(unquoted).join('').trim();
  // A dash is how accountants show zero.
  if (!hasDigits(pieces) && /[\p{L}\d]/u.test(shown)) return { shows: 'number', words: shown };
  const qualifier = /[<>]=?|[≤≥]/.exec(shown)?.[0];
  const [, zeros, power] = /\.(0{1,30})[#?]*(e[+-])?/i.exec(symbols) ?? [];
  const decimals = zeros ? { count: zeros.length, hasPower: power !== undefined } : undefined;
  if (symbols.includes('%')) return { shows: 'percent', qualifier, decimals };
  return {
    shows: 'number',
    qualifier,
    decimals,
    mask: /^[0\- ]*0(\.0+)? *$/.test(symbols) ? visible : undefined,
  };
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
    .replace(/[<>]=?|[≤≥]/, '')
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
  if (id === 22) return [{ shows: 'datetime' }];
  if (within(18, 21) || within(32, 33) || within(45, 47)) return [{ shows: 'time' }];
  if (within(14, 17) || within(27, 36) || within(50, 58)) return [{ shows: 'date' }];
  const code = { 2: '0.00', 4: '#,##0.00', 9: '0%', 10: '0.00%', 11: '0.00E+00' }[id];
  return code ? numberFormat(code) : [];
}

/** Moves the decimal point in the digits, since 0.07 * 100 is not 7. */
export function asPercent(fraction: number): number {
  const [digits, power] = fraction.toExponential().split('e');
  return Number(`${digits}e${Number(power) + 2}`);
}

/** A spreadsheet shows and compares 15 digits. Any more are the noise of binary arithmetic. */
export const toFifteenDigits = (value: number): number =>
  Number.isSafeInteger(value) ? value : Number(value.toPrecision(15));

// Shown as a time of day, a larger number is a moment, and a smaller one a duration.
const DAYS_OF_A_YEAR = 366;

export function numberCell(literal: string, format: NumberFormat | undefined, uses1904: boolean): Cell {
  const value = /^[+-]?[\d.]/.test(literal) ? Number(literal) : NaN;
  if (!Number.isFinite(value)) return { kind: 'error', text: literal };
  const section = format?.find(({ holdsFor }) => holdsFor?.(value) ?? true);
  const { shows = 'number', mask, unit = format?.[0]?.unit, qualifier, words, decimals } = section ?? {};
  if (words) return words;
  if (shows === 'time' && value < DAYS_OF_A_YEAR) return { kind: 'date', text: clockText(value) };
  if (shows !== 'number' && shows !== 'percent') {
    const text = serialDateText(value, uses1904, shows !== 'date');
    return text ? { kind: 'date', text } : { kind: 'error', text: `${literal} as a date` };
  }
  const isPercent = shows === 'percent';
  const plain = /^-?\d+$/.test(literal) ? literal : String(toFifteenDigits(value));
  const digits = isPercent ? `${asPercent(toFifteenDigits(value))}%` : plain;
  const text = (mask && masked(plain, mask)) ?? (qualifier ?? '') + digits;
  const size = isPercent ? asPercent(value) : value;
  const shown = decimals && size[decimals.hasPower ? 'toExponential' : 'toFixed'](decimals.count);
  return { kind: 'number', value, isPercent, text, unit, qualifier, digits: shown };
}

function clockText(days: number): string {
  const milliseconds = Math.round(Math.abs(days) * 86_400_000);
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, '0');
  return (
    (days < 0 ? '-' : '') +
    hours +
    new Date(milliseconds % 3_600_000).toISOString().slice(13, -1).replace('.000', '')
  );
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

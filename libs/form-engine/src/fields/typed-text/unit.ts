import { conversionBetween } from '@benchform/formula';
import type { Field } from '../field';

const BRACKETED = /^(.*?)\s*(?:\(((?:[^()]|\([^()]*\))*)\)|\[([^[\]]*)\])$/s;

/** `Mass (mg)` and `Mass [mg]` are the name `Mass` and the unit `mg`. */
export function splitUnit(header: string): { name: string; unit?: string } {
  const [, name, round, square] =
    (header.length <= 300 &&
      BRACKETED.exec(header.replace(/[（）［］]/g, (wide) => wide.normalize('NFKC')))) ||
    [];
  const unit = (round ?? square)?.trim();
  return name !== undefined && unit ? { name, unit } : { name: header };
}

/** A designer may have put it in the label only. */
export function unitOfField({ unit, label }: Field): string | undefined {
  return unit?.trim() || splitUnit(label.trim()).unit;
}

/** The one place where units are compared. Case counts, since it is all that tells mM from mm. */
export function isSameUnit(written: string, wanted: string): boolean {
  const [a, b] = [unitSpelling(written), unitSpelling(wanted)];
  const isWord = /^\p{L}{5,}$/u.test(a) && !/mol$/i.test(a);
  return (
    a === b ||
    (isWord && a.toLowerCase() === b.toLowerCase()) ||
    conversionBetween(written, wanted)?.isIdentity === true
  );
}

export function unitSpelling(unit: string): string {
  return unit
    .replaceAll('º', '°')
    .normalize('NFKC')
    .replace(/[\s^]/g, '')
    .replace(/(?<!\p{L})(?:u|mc)(?=(?:g|l|L|m|M|mol|s|S|V|A)(?!\p{L}))/gu, 'μ')
    .replace(/(?<!\p{L})([pnμmcd]?)l(?!\p{L})/gu, '$1L');
}

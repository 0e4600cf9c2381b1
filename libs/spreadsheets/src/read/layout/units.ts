import { conversionBetween, type Field } from '@benchform/form-engine';

const BRACKETED = /^(.*?)\s*(?:\(((?:[^()]|\([^()]*\))*)\)|\[([^[\]]*)\])$/s;
const SIMPLE =
  '(?:[pnµμumcdk]?(?:g|[lL]|m|mol|M|s|Pa|V|A|W|Hz|S|U|IU|J|Da)[23²³]?|min|h|°[CF]|K|%|pp[mb]|rpm|bar|CFU|cells|AU|R[FL]U|OD)';
const KNOWN = new RegExp(`^${SIMPLE}(?:[/·]${SIMPLE})*$`);

/** `Mass (mg)` and `Mass [mg]` are the name `Mass` and the unit `mg`. */
export function splitUnit(header: string): { name: string; unit?: string } {
  const [, name, round, square] =
    (header.length <= 300 &&
      BRACKETED.exec(header.replace(/[（）［］]/g, (wide) => wide.normalize('NFKC')))) ||
    [];
  const unit = (round ?? square)?.trim();
  return name !== undefined && unit ? { name, unit } : { name: header };
}

export function isCommonUnit(text: string): boolean {
  return KNOWN.test(text);
}

/** A designer may have put it in the label only. */
export function unitOfField({ unit, label }: Field): string | undefined {
  return unit?.trim() || splitUnit(label.trim()).unit;
}

/** The one place where units are compared. Case counts, since it is all that tells mM from mm. */
export function isSameUnit(written: string, wanted: string): boolean {
  const [a, b] = [spelling(written), spelling(wanted)];
  const isWord = /^\p{L}{5,}$/u.test(a) && !/mol$/i.test(a);
  return (
    a === b ||
    (isWord && a.toLowerCase() === b.toLowerCase()) ||
    conversionBetween(written, wanted)?.isIdentity === true
  );
}

function spelling(unit: string): string {
  return unit
    .replaceAll('º', '°')
    .normalize('NFKC')
    .replace(/[\s^]/g, '')
    .replace(/(?<!\p{L})(?:u|mc)(?=(?:g|l|L|m|M|mol|s|S|V|A)(?!\p{L}))/gu, 'μ')
    .replace(/(?<!\p{L})([pnμmcd]?)l(?!\p{L})/gu, '$1L');
}

/** The unit that a header states for a field, if it states one. */
export function unitInHeader(header: string, field: Field): string | undefined {
  const { unit } = splitUnit(header);
  if (unit === undefined) return looseUnit(header, field);
  const inLabel = splitUnit(field.label.trim()).unit;
  const isPartOfName = unit.toLowerCase() === inLabel?.toLowerCase() && !isCommonUnit(inLabel);
  if (isPartOfName || unit === '-') return undefined;
  // A header in capitals throughout has lost the case of its unit too.
  const wanted = unitOfField(field);
  const isShouted = /\p{Lu}{3}/u.test(splitUnit(header).name) && header === header.toUpperCase();
  const shout = (text: string): string => spelling(text).toUpperCase();
  return wanted && isShouted && shout(unit) === shout(wanted) ? wanted : unit;
}

/** `ng/µL`, `Weight, mg`, `Mass/mg` or `Mass (mg) net`. A lone letter is more often a name, as in `Run A`. */
function looseUnit(header: string, { key, label }: Field): string | undefined {
  if ([key, label].some((name) => name.toLowerCase() === header.toLowerCase())) return undefined;
  const text = header.slice(-100).replace(/[\s:*]+$/, '');
  const bracketed = [...text.matchAll(/[([]([^()[\]]+)[)\]]/g)].map(([, inner = '']) => inner.trim());
  const endings = [...text.matchAll(/^|[\s,_/-]/g)].map(({ index, 0: mark }) =>
    text.slice(index + mark.length),
  );
  return (
    bracketed.find(isCommonUnit) ??
    endings.find((last) => isCommonUnit(last) && /..|[g%]/.test(last) && !/^(min|OD)$/.test(last))
  );
}

export function isNumeric({ type }: Field): boolean {
  return type === 'NUMBER' || type === 'INTEGER';
}

import { type Field, splitUnit, unitOfField, unitSpelling } from '@benchform/form-engine';

export { isSameUnit, splitUnit, unitOfField } from '@benchform/form-engine';

const SIMPLE =
  '(?:[pnµμumcdk]?(?:g|[lL]|m|mol|M|s|Pa|V|A|W|Hz|S|U|IU|J|Da)[23²³]?|min|h|°[CF]|K|%|pp[mb]|rpm|bar|CFU|cells|AU|R[FL]U|OD)';
const KNOWN = new RegExp(`^${SIMPLE}(?:[/·]${SIMPLE})*$`);

export function isCommonUnit(text: string): boolean {
  return KNOWN.test(text);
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
  const shout = (text: string): string => unitSpelling(text).toUpperCase();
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

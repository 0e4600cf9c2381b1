import {
  type Conversion,
  conversionBetween,
  type Field,
  isKnownUnit,
  isSameUnit,
} from '@benchform/form-engine';

const SIMPLE =
  '(?:[pnµμumcdk]?(?:g|[lL]|m|mol|M|s|Pa|V|A|W|Hz|S|U|IU|J|Da)[23²³]?|min|h|°[CF]|K|%|pp[mb]|rpm|bar|CFU|cells|AU|R[FL]U|OD)';
const COMMON = new RegExp(`^${SIMPLE}(?:[/·]${SIMPLE})*$`);
/** Units that nothing converts from, and that must not pass for part of a name. */
const FOREIGN =
  /^(lbs?|oz|gal|ft|inch(es)?|psi|torr|ppt|k?cal|mosm(ol)?|[nµμum]?kat|deg ?f|pounds?|ounces?|grains?)$/i;
const SPELLED = /^(nano|micro|milli|centi|kilo)?(gram(?:me)?|lit(?:re|er)|met(?:re|er)|mole|second)s?$/i;
const PREFIXES: Readonly<Record<string, string>> = {
  nano: 'n',
  micro: 'µ',
  milli: 'm',
  centi: 'c',
  kilo: 'k',
};
const SYMBOLS: Readonly<Record<string, string>> = { gr: 'g', li: 'L', me: 'm', mo: 'mol', se: 's' };
const COUNTED = /^(#|1|cfu|pfu|vg|count|cell|\p{L}{2,}[^su\P{L}]s)$/iu;
const PER = /^([^/]*?) ?\/ ?(.+)$/;

export const isForeignUnit = (text: string): boolean => FOREIGN.test(text);

export function isCommonUnit(text: string): boolean {
  return COMMON.test(text);
}

/** `milligrams` is `mg`, and `Cells per mL` is `Cells/mL`. */
export function inSymbols(unit: string): string {
  const text = unit.trim().replace(/(?:^|[ _])per[ _]/i, '/');
  const [, prefix = '', name] = SPELLED.exec(text.toLowerCase()) ?? [];
  if (name) return (PREFIXES[prefix] ?? '') + SYMBOLS[name.slice(0, 2)];
  return /^microns?$/i.test(text) ? 'µm' : text;
}

/** `cells` is a thing that is counted, and `milligrams` is not. */
export const isCounted = (word: string): boolean => COUNTED.test(inSymbols(word));

/** Whether it is a unit, be it one that converts or not. */
export function looksLikeUnit(written: string): boolean {
  const text = inSymbols(written);
  if (isCommonUnit(text) || FOREIGN.test(text)) return true;
  if (/^[\d\s]/.test(text) && !text.startsWith('1/')) return false;
  const [, over, under = ''] = PER.exec(text) ?? [];
  if (over === undefined) return /^(sec|hr|hours|days|mcg|mmHg|atm|‰|Δ.+)$/.test(text) && isKnownUnit(text);
  const isDivisor = /^([gLl]|[mµμu]L|..+)$/i.test(under) && (isCommonUnit(under) || /^[mµμu]l$/i.test(under));
  return (isDivisor && !/\s/.test(over)) || (under.length > 1 && isKnownUnit(text));
}

/** As `conversionBetween`, and `/mL` or `Cells/mL` is a count in `cells/mL`. */
export function conversionFrom(written: string, wanted: string): Conversion | undefined {
  const unit = inSymbols(written);
  const direct = conversionBetween(isSameUnit(unit, wanted) ? wanted : unit, wanted);
  const [from, to] = [unit, inSymbols(wanted)].map((each) => {
    const [, thing = '', per] = PER.exec(each) ?? [];
    const isCount = per !== undefined && (thing === '' || isCounted(thing));
    return isCount ? { per, thing: thing.toLowerCase().replace(/^(#|1|counts?)$|s$/, '') } : undefined;
  });
  const countsOneThing = from && to && (from.thing === to.thing || !from.thing || !to.thing);
  return direct ?? (countsOneThing ? conversionBetween(`/${from.per}`, `/${to.per}`) : undefined);
}

export function isNumeric({ type }: Field): boolean {
  return type === 'NUMBER' || type === 'INTEGER';
}

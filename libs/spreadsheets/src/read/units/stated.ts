import { differenceUnit, type Field, splitUnit, unitOfField, unitSpelling } from '@benchform/form-engine';
import { type Scale, splitScale } from './scales';
import { conversionFrom, inSymbols, isCommonUnit, isCounted, looksLikeUnit } from './spelling';

/** What some text says that numbers are in. */
export interface Stated extends Scale {
  readonly unit?: string;
  /** Where the unit was seen, if it may as well be about something else. */
  readonly unsure?: string;
}

const NAMES_A_DIFFERENCE =
  /[Δ∆]|(?<!\p{L})(?:delta|dT|diff(?:erence)?|rise|drop|drift|change|deviation|tolerance|SD)(?!\p{L})/iu;

export const saysAnything = ({ unit, power, doubt }: Stated): boolean =>
  unit !== undefined || power !== undefined || doubt !== undefined;

/** For a text that is nothing but a unit, such as `[mg]` or `/ml (x10^6)`. */
export function statedBy(text: string): Stated {
  const { rest, ...scale } = splitScale(text);
  const { name, unit: inBrackets = '' } = splitUnit(rest.trim());
  const unit = name === '' ? inBrackets : rest.trim();
  return { ...scale, unit: /^(-*|units?:?)$/i.test(unit) ? undefined : unit };
}

/** The field's own. Its label counts only where it has no unit. */
export function wantedBy(field: Field): Stated {
  if (field.unit?.trim()) return statedBy(field.unit);
  const { rest, ...scale } = splitScale(field.label.trim());
  return { ...scale, unit: unitOfField({ ...field, label: rest }) };
}

/** For a name with perhaps a unit or a scale in it. `isStrict` passes over brackets that hold no unit. */
export function statedIn(header: string, field: Field, isStrict = false): Stated {
  const { rest, power, doubt } = splitScale(header);
  const isOwn = (words: string): boolean =>
    `${field.key} ${field.label} ${field.unit}`.toLowerCase().includes(words.toLowerCase()) &&
    (words.length > 1 || splitScale(field.unit ?? field.label).doubt === words);
  const unit = unitIn(rest, field, isStrict);
  const wanted = wantedBy(field).unit;
  // A header in capitals throughout has lost the case of its unit too.
  const isShouted = /\p{Lu}{3}/u.test(splitUnit(rest).name) && rest === rest.toUpperCase();
  const shout = (text: string): string => unitSpelling(text).toUpperCase();
  // A rise of 5 K must not become -268.15 °C.
  const isShifted = unit && wanted && Number(conversionFrom(unit, wanted)?.offset ?? 0) !== 0;
  const meant =
    isShifted && NAMES_A_DIFFERENCE.test(`${header} ${field.label}`) ? differenceUnit(unit) : unit;
  return {
    power,
    doubt: doubt !== undefined && !isOwn(doubt) ? doubt : undefined,
    unit: unit && wanted && isShouted && shout(unit) === shout(wanted) ? wanted : meant,
  };
}

function unitIn(header: string, field: Field, isStrict: boolean): string | undefined {
  const last = splitUnit(header).unit;
  if (last !== undefined && looksLikeUnit(last)) return last;
  const isName = [field.key, field.label].some((name) => name.toLowerCase() === header.toLowerCase());
  const loose = looseUnit(header, field);
  const isOfUse =
    loose &&
    (isName ? field.unit && conversionFrom(loose, field.unit) : last === undefined || !isCounted(loose));
  if (isOfUse) return loose;
  const isPartOfName = last?.toLowerCase() === splitUnit(field.label.trim()).unit?.toLowerCase();
  return isStrict || isPartOfName || last === '-' ? undefined : last;
}

/** `ng/µL`, `Weight, mg`, `Mass/mg` or `Mass (mg) net`. A lone letter is more often a name, as in `Run A`. */
function looseUnit(header: string, field: Field): string | undefined {
  const whole = header.slice(-100).replace(/[\s:*]+$/, '');
  const bracketed = [...whole.matchAll(/[([]([^()[\]]+)[)\]]/g)].map(([, inner = '']) => inner.trim());
  const inBrackets = bracketed.find(looksLikeUnit);
  if (inBrackets) return inBrackets;
  const text = whole.replace(/\s*[([][^()[\]]*[)\]]/g, '').replace(/[ _]per[ _]| ?\/ ?/gi, '/');
  // After a number it belongs to that number, as in `Absorbance at 450 nm`.
  const endings = [...text.matchAll(/^|(?<!(?:^|\s)[\d.,]+)\s|[,_:-]/g)].map(({ index, 0: mark }) =>
    text.slice(index + mark.length),
  );
  const found = [...endings, ...text.split(/\s+/).filter((piece) => piece.includes('/'))].find(
    (last) =>
      looksLikeUnit(last) && !/_/.test(last) && /..|[g%]/.test(last) && !/^(min|OD|second)$/i.test(last),
  );
  const [, over, under] = /^(\p{L}{3,}\.?)\/(.+)$/u.exec(found ?? '') ?? [];
  if (!over || !under || isCommonUnit(inSymbols(over)) || isCounted(over) || looksLikeUnit(over))
    return found;
  // `Volume/mL` is a volume in mL, but `Yield/mL` may be a yield for each mL.
  const wanted = wantedBy(field).unit;
  if (wanted && conversionFrom(found ?? '', wanted)) return found;
  return wanted && conversionFrom(`/${under}`, wanted) ? `/${under}` : under;
}

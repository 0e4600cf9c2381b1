import { isKnownUnit } from '@benchform/formula';

const WITH_UNIT = [/^(\P{L}*?\d(?:[eE][+-]?\d+)?)\s*([\p{L}°%‰∆].*)$/u, /^(\S+) (.+)$/];

/** `5 mg` as its number and its unit, if that is a known one or `ownUnit`. */
export function splitMeasure(text: string, ownUnit: string): { digits: string; unit: string } | undefined {
  const [, digits, unit] =
    WITH_UNIT.map((pattern) => pattern.exec(text.trim().slice(0, 200))).find(
      (found) => found?.[2] && (found[2] === ownUnit || isKnownUnit(found[2])),
    ) ?? [];
  return digits === undefined || unit === undefined ? undefined : { digits, unit };
}

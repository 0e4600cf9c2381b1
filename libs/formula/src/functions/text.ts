import { fromInteger } from '../number/decimal';
import { outOfDomain } from '../number/range';
import { readNumber } from '../number/read-number';
import { characterCount, includes, isBlank, MAX_TEXT_LENGTH, TEXT_TOO_LONG, toText } from '../values/text';
import { isList, type List, type Scalar, type Value } from '../values/values';
import { ANY, anyMixOf, type EagerFunction, single } from './declaration';
import { type Mix, positionIn } from './lists';

function ofText(apply: (text: string) => Value): Pick<EagerFunction, 'parameters' | 'evaluate'> {
  return { parameters: [single('text', 'text')], evaluate: ([text]: [string]) => apply(text) };
}

function concatenate(args: Mix): Value {
  const separator = toText(args.at(-1) as Scalar);
  const parts: string[] = [];
  let length = -separator.length;
  for (const arg of args.slice(0, -1)) {
    for (const item of isList(arg) ? arg : [arg]) {
      const part = toText(item);
      length += separator.length + part.length;
      // A character is two units at most. Stopping here keeps a runaway text from being built at all.
      if (length > 2 * MAX_TEXT_LENGTH) return TEXT_TOO_LONG;
      parts.push(part);
    }
  }
  return parts.join(separator);
}

function asNumber(text: string): Value {
  const shown = characterCount(text) > 40 ? `${Array.from(text).slice(0, 40).join('')}…` : text;
  return isBlank(text)
    ? null
    : (readNumber(text) ?? outOfDomain(`${JSON.stringify(shown)} is not a number.`));
}

export const text: readonly EagerFunction[] = [
  {
    name: 'concat',
    help: 'Joins values and lists as text, with sep between them. Empty counts as "", numbers are written as stored and dates as ISO.',
    units: 'written',
    examples: [{ expression: 'concat(@samples[].name, sep = ", ")', result: 'A, B, C, D' }],
    knownAs: ['concatenate', 'join', 'textjoin', 'text', 'str'],
    parameters: [
      { ...anyMixOf(ANY), eachRow: true },
      { ...single('sep', 'text'), default: { written: '""', value: '' } },
    ],
    result: 'text',
    takesEmpty: true,
    evaluate: concatenate,
  },
  {
    name: 'upper',
    help: 'The text in capitals.',
    units: 'plain',
    examples: [{ expression: 'upper("Zoë")', result: 'ZOË' }],
    result: 'text',
    ...ofText((value) => value.toUpperCase()),
  },
  {
    name: 'lower',
    help: 'The text in small letters.',
    units: 'plain',
    examples: [{ expression: 'lower("PASS")', result: 'pass' }],
    result: 'text',
    ...ofText((value) => value.toLowerCase()),
  },
  {
    name: 'trim',
    help: 'The text without spaces at its start and end.',
    units: 'plain',
    examples: [{ expression: 'trim("  lot 7 ")', result: 'lot 7' }],
    knownAs: ['strip'],
    result: 'text',
    ...ofText((value) => value.trim()),
  },
  {
    name: 'length',
    help: 'The number of characters (code points).',
    units: 'plain',
    examples: [{ expression: 'length("µg/L")', result: 4 }],
    knownAs: ['len'],
    result: 'number',
    ...ofText((value) => fromInteger(characterCount(value))),
  },
  {
    name: 'number',
    help: 'The number that a text or the value of a choice spells. Other text is an error, and so is "1,234", which could mean two things.',
    units: 'plain',
    examples: [{ expression: '42 * number("100")', result: 4200 }],
    knownAs: ['value', 'numbervalue', 'float', 'to_number', 'tonumber'],
    result: 'number',
    steps: 10,
    ...ofText(asNumber),
  },
  {
    name: 'contains',
    help: 'Whether a text has item inside it, or a list has it as one of its values. Case matters.',
    units: 'compared',
    examples: [
      { expression: 'contains("lot 7", "7")', result: true },
      { expression: 'contains(@samples[].mass, 5)', result: false },
    ],
    knownAs: ['includes', 'selected'],
    parameters: [
      { name: 'within', single: ['text'], list: ANY, eachRow: true, shares: 'T' },
      { name: 'item', single: ANY, shares: 'T' },
    ],
    result: 'boolean',
    stepsPerItem: 0,
    evaluate: ([within, item]: [string | List, Scalar]) =>
      typeof within === 'string' ? includes(within, item as string) : positionIn(within, item) !== undefined,
  },
];

import type { Decimal } from '../number/decimal';
import { outOfDomain } from '../number/range';
import { wholeNumberIn } from '../number/rounding';
import { MAX_TEXT_LENGTH, positionsOf, TEXT_TOO_LONG } from '../values/text';
import type { Value } from '../values/values';
import { type EagerFunction, single } from './declaration';

/** By code points, as `length` counts. `start` gives the first of them, from 0. */
function cut(text: string, n: Decimal, start: (length: number, count: number) => number): Value {
  const whole = wholeNumberIn(n) ?? -1n;
  if (whole < 0n) return outOfDomain('The number of characters must be a whole number from 0.');
  const characters = Array.from(text);
  const count = Math.min(Number(whole), characters.length);
  const from = start(characters.length, count);
  return characters.slice(from, from + count).join('');
}

function replaceAll(text: string, old: string, put: string): Value {
  const positions = old === '' ? [] : [...positionsOf(old, text)];
  // A character is two units at most. Stopping here keeps a runaway text from being built at all.
  if (text.length + positions.length * (put.length - old.length) > 2 * MAX_TEXT_LENGTH) return TEXT_TOO_LONG;
  const starts = [0, ...positions.map((at) => at + old.length)];
  return starts.map((start, index) => text.slice(start, positions[index])).join(put);
}

export const textParts: readonly EagerFunction[] = [
  {
    name: 'left',
    help: 'The first n characters, or all if there are fewer.',
    units: 'plain',
    examples: [{ expression: 'left("B12", 1)', result: 'B' }],
    parameters: [single('text', 'text'), single('n', 'number')],
    result: 'text',
    evaluate: ([text, n]: [string, Decimal]) => cut(text, n, () => 0),
  },
  {
    name: 'right',
    help: 'The last n characters, or all if there are fewer.',
    units: 'plain',
    examples: [{ expression: 'right("LOT-0042", 4)', result: '0042' }],
    parameters: [single('text', 'text'), single('n', 'number')],
    result: 'text',
    evaluate: ([text, n]: [string, Decimal]) => cut(text, n, (length, count) => length - count),
  },
  {
    name: 'mid',
    help: 'Up to n characters from position start, where the first is 1.',
    units: 'plain',
    examples: [{ expression: 'mid("QC-26-007", 4, 2)', result: '26' }],
    knownAs: ['substr', 'substring', 'slice'],
    parameters: [single('text', 'text'), single('start', 'number'), single('n', 'number')],
    result: 'text',
    evaluate: ([text, start, n]: [string, Decimal, Decimal]) => {
      const position = wholeNumberIn(start) ?? 0n;
      if (position < 1n) return outOfDomain('The start must be a whole number from 1.');
      return cut(text, n, () => Number(position) - 1);
    },
  },
  {
    name: 'replace',
    help: 'The text with new in place of every old. Case matters, and a new of "" removes them.',
    units: 'plain',
    examples: [{ expression: 'replace("QC-26-007", "-", "/")', result: 'QC/26/007' }],
    knownAs: ['substitute', 'gsub'],
    parameters: [single('text', 'text'), single('old', 'text'), single('new', 'text')],
    result: 'text',
    evaluate: ([text, old, put]: [string, string, string]) => replaceAll(text, old, put),
  },
];

import { isList, type List } from '../values/values';
import type { EagerFunction } from './declaration';

/** Only the checker knows which choices a call reads, so it makes the function anew with their labels. */
export function labelling(labels: ReadonlyMap<string, string>): EagerFunction {
  const labelOf = (value: string): string => labels.get(value) ?? value;
  return {
    name: 'label',
    help: 'The label of a choice, or its value if it has none. It follows a choice through other formulas, if and lookup. A multiple choice gives a list of labels.',
    units: 'plain',
    examples: [{ expression: 'label(@dilution)', result: '1 in 100' }],
    knownAs: ['choice_name', 'choice_label'],
    parameters: [{ name: 'choice', single: ['text'] }],
    result: 'text',
    evaluate: ([choice]: [string | List]) =>
      isList(choice) ? (choice as string[]).map(labelOf) : labelOf(choice),
  };
}

export const label = labelling(new Map());

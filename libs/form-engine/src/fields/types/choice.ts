import { isBlank } from '@benchform/formula';
import type { FieldOptions } from '../options';
import { Invalid, wrongType } from '../../basics/invalid';
import { quote } from '../../basics/json';
import type { FieldType } from './field-type';
import { readTextItems } from './text-list';

const MOST_LISTED = 12;

// Case can be all that tells mM from MM, so the exact spelling is tried first.
const SPELLINGS = [
  (text: string) => text.trim().normalize(),
  (text: string) => text.trim().normalize().toLowerCase(),
];

function choiceReader({ choices = [] }: FieldOptions): (sent: string) => string | Invalid {
  const values = new Set(choices.map((choice) => choice.value));
  const listed =
    [...values].slice(0, MOST_LISTED).map(quote).join(', ') + (values.size > MOST_LISTED ? ', …' : '');
  const indexes = SPELLINGS.map((spell) => {
    const meanings = new Map<string, Set<string>>();
    for (const { value, label } of choices) {
      for (const name of [value, label ?? value].map(spell))
        meanings.set(name, (meanings.get(name) ?? new Set<string>()).add(value));
    }
    return (sent: string) => meanings.get(spell(sent));
  });

  return (sent) => {
    if (values.has(sent)) return sent;
    const [value, other] = indexes.map((meaningsOf) => meaningsOf(sent)).find(Boolean) ?? [];
    if (value === undefined)
      return new Invalid('UNKNOWN_CHOICE', `${quote(sent)} is not one of the choices: ${listed}.`);
    if (other === undefined) return value;
    return new Invalid('AMBIGUOUS', `${quote(sent)} could mean ${quote(value)} or ${quote(other)}.`);
  };
}

function optionProblems({ choices = [] }: FieldOptions): string[] {
  if (choices.length === 0) return ['Add at least one choice.'];
  const seen = new Set<string>();
  const problems = new Set<string>();
  for (const { value } of choices) {
    if (isBlank(value)) problems.add('A choice needs a value that is not blank.');
    else if (seen.has(value)) problems.add(`The choice ${quote(value)} is listed twice.`);
    seen.add(value);
  }
  return [...problems];
}

export const choice: FieldType = {
  description: "One choice's value.",
  kind: 'choice',
  options: ['defaultValue', 'choices'],
  holds: { kind: 'single', type: 'text' },
  reader(field) {
    const read = choiceReader(field);
    return (sent) => (typeof sent === 'string' ? read(sent) : wrongType("a choice's value as text", sent));
  },
  optionProblems,
};

export const multiChoice: FieldType = {
  description: "A list of choices' values.",
  kind: 'list of choices',
  options: ['defaultValue', 'choices'],
  holds: { kind: 'list', type: 'text' },
  isList: true,
  reader(field) {
    const read = choiceReader(field);
    return (sent) => {
      const items = readTextItems(sent, read);
      return items instanceof Invalid ? items : [...new Set(items)];
    };
  },
  optionProblems,
};

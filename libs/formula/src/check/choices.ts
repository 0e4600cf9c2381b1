import type { Choice } from '../values/scope';
import { isBlank } from '../values/text';
import type { Term } from './terms';

const MOST_CHOICES = 1_000;

const CHANGES_OF_TEXT: Readonly<Record<string, (text: string) => string>> = {
  upper: (text) => text.toUpperCase(),
  lower: (text) => text.toLowerCase(),
  trim: (text) => text.trim(),
};

/**
 * All the texts that a term can give, or that a list can hold. Nothing when they are not known.
 * One that comes from a choice field has a label, and is listed once for each label that it can have.
 */
export function choicesOf(term: Term): readonly Choice[] | undefined {
  if (term.type === 'empty') return [];
  if (term.type !== 'text') return undefined;
  if (term.kind === 'field') return term.field.choices;
  if (term.kind === 'to-text') return choicesOf(term.operand);
  if (term.kind === 'constant')
    return typeof term.value === 'string' && !isBlank(term.value) ? [{ value: term.value }] : [];
  if (term.kind !== 'call') return undefined;

  const { name, parameters, result } = term.declaration;
  if (name === 'qualifier') return [{ value: '<' }, { value: '>' }];
  if (name === 'label') return labelsOf(term.args[0] as Term);
  const change = CHANGES_OF_TEXT[name];
  if (change) return choicesOf(term.args[0] as Term)?.map((each) => ({ ...each, value: change(each.value) }));
  if (result !== 'T') return undefined;
  const sources = term.args.filter((_, index) => (parameters[index] ?? parameters.at(-1))?.shares === 'T');
  const found = new Map<string, Choice>();
  for (const choices of sources.map(choicesOf)) {
    if (!choices || found.size > MOST_CHOICES) return undefined;
    for (const choice of choices) found.set(JSON.stringify([choice.value, choice.label]), choice);
  }
  return [...found.values()];
}

function labelsOf(choice: Term): Choice[] | undefined {
  const choices = choicesOf(choice);
  const labelled = new Set(choices?.flatMap(({ value, label }) => (label == null ? [] : value)));
  return choices?.flatMap(({ value, label }) =>
    label == null && labelled.has(value) ? [] : { value: label ?? value },
  );
}

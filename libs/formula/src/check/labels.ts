import { label, labelling } from '../functions/label';
import type { FunctionDeclaration } from '../functions/declaration';
import { choicesOf } from './choices';
import type { CheckContext } from './context';
import type { Term } from './terms';

/** Whether this is `label` of a multiple choice, whose result is a list. */
export function labelsList({ name }: FunctionDeclaration, [choice]: readonly Term[]): boolean {
  return name === label.name && choice?.kind === 'field' && choice.field.holds.kind === 'list';
}

/** `label`, made for the choices that its argument can be. Reports an argument whose labels are not certain. */
export function labelFor([choice, ...extra]: readonly Term[], context: CheckContext): FunctionDeclaration {
  if (choice?.type !== 'text' || extra.length > 0) return label;
  const written = `\`${context.written(choice.span)}\``;
  const refuse = (message: string): void => void context.error('TYPE_MISMATCH', choice.span, message);

  const labels = new Map<string, string>();
  for (const { value, label: text } of choicesOf(choice) ?? []) {
    if (text == null) continue;
    const other = labels.get(value) ?? text;
    if (other !== text) {
      refuse(
        `${written} comes from choices that label "${value}" both "${other}" and "${text}". Take the label of each, as in \`if(…, label(@a), label(@b))\`.`,
      );
      break;
    }
    labels.set(value, text);
  }
  if (labels.size === 0)
    refuse(`\`label\` takes a choice, but ${written} can be other text. Use it on the choice field itself.`);

  const made = labelling(labels);
  if (choice.kind !== 'field' || choice.field.holds.kind !== 'list') return made;
  if (choice.tables.length > 0)
    refuse(
      `${written} holds several choices in each row. Give the table a formula column such as \`concat(label(@${choice.field.key}), sep = ", ")\`.`,
    );
  return { ...made, parameters: [{ name: 'choice', list: ['text'] }] };
}

import { closestName } from '../basics/suggest';
import { allowedBy } from '../functions/declaration';
import type { Binding } from './bind-arguments';
import type { CheckContext } from './context';
import { choicesOf } from './choices';

/** A text that is written out must be one that its parameter takes. A field's other choices fail only when chosen. */
export function expectOption({ parameter, term }: Binding, context: CheckContext): void {
  const { oneOf } = parameter;
  const odd = oneOf && choicesOf(term)?.find(({ value }) => !oneOf.includes(value));
  if (!odd) return;
  if (term.kind !== 'constant') {
    const problem = `\`${context.written(term.span)}\` can be ${JSON.stringify(odd.value)}.`;
    context.warn('UNKNOWN_CHOICE', term.span, `${allowedBy(parameter)} But ${problem}`);
    return;
  }
  const meant = closestName(odd.value.toLowerCase(), oneOf);
  context.error(
    'WRONG_ARGUMENTS',
    term.span,
    `${allowedBy(parameter)}${meant ? ` Did you mean \`"${meant}"\`?` : ''}`,
  );
}

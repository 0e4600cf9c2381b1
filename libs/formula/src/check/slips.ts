// What is valid and calculates, but can hardly be what the designer meant.
import type { Choice } from '../values/scope';
import { closestName } from '../basics/suggest';
import { isBlank } from '../values/text';
import type { CheckContext } from './context';
import { type ArithmeticTerm, type CallTerm, partsOf, type Term, termsIn } from './terms';

const MOST_CHOICES = 1_000;
const MOST_LISTED = 8;
const MOST_WARNINGS = 100;

const CHANGES_OF_TEXT: Readonly<Record<string, (text: string) => string>> = {
  upper: (text) => text.toUpperCase(),
  lower: (text) => text.toLowerCase(),
  trim: (text) => text.trim(),
};

export function warnOfSlips(root: Term, context: CheckContext): void {
  for (const term of termsIn(root)) {
    if (context.diagnostics.length > MOST_WARNINGS) return;
    const parts = partsOf(term);
    if (term.kind === 'arithmetic') warnOfPercentSign(term, context);
    if (term.kind === 'comparison')
      parts.slice(1).forEach((right, index) => expectMatch(parts[index] as Term, right, context));
    if (term.kind !== 'call') continue;
    warnOfSingleValue(term, context);
    const [a, b] = parts as [Term, Term];
    if (term.declaration.name === 'lookup') expectMatch(b, a, context);
    if (term.declaration.name === 'contains') expectMatch(a, b, context, !a.list);
  }
}

/** All the texts that a term can give, or that a list can hold. Nothing when they are not known. */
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
  const change = CHANGES_OF_TEXT[name];
  if (change) return choicesOf(term.args[0] as Term)?.map((each) => ({ ...each, value: change(each.value) }));
  if (result !== 'T') return undefined;
  const sources = term.args.filter((_, index) => (parameters[index] ?? parameters.at(-1))?.shares === 'T');
  const found = new Map<string, Choice>();
  for (const choices of sources.map(choicesOf)) {
    if (!choices || found.size > MOST_CHOICES) return undefined;
    for (const choice of choices) found.set(choice.value, choice);
  }
  return [...found.values()];
}

/** With `isPart`, the second need only be inside the first. */
function expectMatch(a: Term, b: Term, context: CheckContext, isPart = false): void {
  const [known, sought] = a.kind === 'constant' && !isPart ? [b, a] : [a, b];
  const [choices, wanted] = [choicesOf(known), choicesOf(sought)];
  if (!choices?.length || !wanted?.length || known.kind === 'constant') return;
  const values = choices.map(({ value }) => value);
  const isAmong = new Set(values);
  const fits = ({ value }: Choice): boolean =>
    isPart ? values.some((each) => each.includes(value)) : isAmong.has(value);

  // Each text that is written out must be one of the choices. Two choices need only share a value.
  const written = writtenTexts(sought).filter(({ value }) => !fits({ value }));
  const listed = [
    ...values.slice(0, MOST_LISTED).map(asLiteral),
    ...(values.length > MOST_LISTED ? ['…'] : []),
  ];
  const subject = `\`${context.written(known.span)}\``;
  for (const { value, span } of written) {
    const meant = likelyMeant(value, choices);
    const isLabel = meant?.label?.trim().toLowerCase() === value.trim().toLowerCase();
    const text = meant && asLiteral(meant.value);
    const mend = text
      ? `${isLabel ? 'That is the label, and formulas read the value. ' : ''}Write \`${text}\`.`
      : `It can be ${listed.join(', ')}.`;
    const message = `${subject} ${isPart || known.list ? 'never holds' : 'is never'} \`${context.written(span)}\`. ${mend}`;
    context.warn('UNKNOWN_CHOICE', span, message, text ? [{ start: span.start, end: span.end, text }] : []);
  }
  if (written.length === 0 && !wanted.some(fits))
    context.warn(
      'UNKNOWN_CHOICE',
      sought.span,
      `${subject} and \`${context.written(sought.span)}\` have no value in common. The first can be ${listed.join(', ')}.`,
    );
}

function writtenTexts(term: Term): (Choice & Pick<Term, 'span'>)[] {
  if (term.kind === 'constant') return (choicesOf(term) ?? []).map((each) => ({ ...each, span: term.span }));
  return term.kind === 'call' && 'compose' in term.declaration ? term.args.flatMap(writtenTexts) : [];
}

function asLiteral(text: string): string {
  return `"${text.replace(/[\\"]/g, '\\$&').replace(/\n/g, '\\n').replace(/\t/g, '\\t')}"`;
}

function likelyMeant(text: string, choices: readonly Choice[]): Choice | undefined {
  const byName = new Map<string, Choice>();
  for (const key of ['value', 'label'] as const)
    for (const choice of choices) byName.set((choice[key] ?? choice.value).trim().toLowerCase(), choice);
  const name = text.trim().toLowerCase();
  return byName.get(name) ?? byName.get(closestName(name, byName.keys()) ?? '');
}

function warnOfSingleValue({ declaration, args, span }: CallTerm, context: CheckContext): void {
  const [only, second] = args;
  if (!declaration.isAggregate || !only || second || only.list || only.type === 'unknown') return;
  const isLookup = only.kind === 'call' && only.declaration.name === 'lookup';
  const mend = isLookup
    ? '`lookup` gives the first match alone. For all of them, flag the rows in a column, and use `mean_if`, `sum_if` or `count_if`.'
    : `Give it several values, or a column such as \`${context.level.parent ? '@@' : '@'}table[].column\`.`;
  const message = `\`${declaration.name}\` has only one value here, \`${context.written(only.span)}\`. ${mend}`;
  context.warn('WRONG_ARGUMENTS', span, message);
}

/** `100 % - @water` is the remainder of 100 and minus the water. */
function warnOfPercentSign(chain: ArithmeticTerm, context: CheckContext): void {
  const parts = partsOf(chain);
  chain.links.forEach(({ operator, operand }, index) => {
    const { kind, span } = parts[index] as Term;
    const next = operand.span.start;
    if (operator !== '%' || kind !== 'constant' || !/^[+-]\s/.test(context.source.slice(next, next + 2)))
      return;
    const text = `${context.written(span)}[%]`;
    context.warn('SYNTAX', span, `\`%\` gives a remainder here. For a percentage, write \`${text}\`.`, [
      { start: span.start, end: next, text: `${text} ` },
    ]);
  });
}

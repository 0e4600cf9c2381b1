// What is valid and calculates, but can hardly be what the designer meant.
import type { Choice } from '../values/scope';
import { Failure } from '../basics/failure';
import { closestName } from '../basics/suggest';
import { confidenceLevelProblem } from '../functions/distributions';
import { Decimal } from '../number/decimal';
import { readNumber } from '../number/read-number';
import { choicesOf } from './choices';
import { columnOf, haveSameRows, isByRow } from './by-row';
import type { CheckContext } from './context';
import { type ArithmeticTerm, type CallTerm, partsOf, type Term, termsIn } from './terms';

const MOST_LISTED = 8;
const MOST_WARNINGS = 100;

export function warnOfSlips(root: Term, context: CheckContext): void {
  for (const term of termsIn(root)) {
    if (context.diagnostics.length > MOST_WARNINGS) return;
    const parts = partsOf(term);
    if (term.kind === 'arithmetic') warnOfPercentSign(term, context);
    if (term.kind === 'comparison')
      parts.slice(1).forEach((right, index) => expectMatch(parts[index] as Term, right, context));
    if (term.list) warnOfWholeColumn(term, context);
    if (term.kind !== 'call') continue;
    warnOfSingleValue(term, context);
    const [a, b] = parts as [Term, Term];
    if (term.declaration.name === 'lookup') expectMatch(b, a, context);
    if (term.declaration.name === 'number') warnOfNoNumber(a, context);
    if (term.declaration.name === 't_value') warnOfConfidenceLevel(a, context);
    if (term.declaration.name === 'contains') expectMatch(a, b, context, !a.list);
  }
}

/** With `isPart`, the second need only be inside the first. */
function expectMatch(a: Term, b: Term, context: CheckContext, isPart = false): void {
  const [known, sought] = a.kind === 'constant' && !isPart ? [b, a] : [a, b];
  const [choices, wanted] = [choicesOf(known), choicesOf(sought)];
  if (!choices?.length || !wanted?.length || known.kind === 'constant') return;
  const isAmong = new Set(choices.map(({ value }) => value));
  const values = [...isAmong];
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
    const isLabel =
      meant?.label !== meant?.value && meant?.label?.trim().toLowerCase() === value.trim().toLowerCase();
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

function warnOfNoNumber(text: Term, context: CheckContext): void {
  const choices = choicesOf(text) ?? [];
  const unread = choices.map(({ value }) => ({ value, read: readNumber(value) }));
  // A choice such as "other" may be kept out by a condition, but "1,000" is surely meant to be read.
  const doubtful = unread.find(({ read }) => read instanceof Failure);
  const first = doubtful ?? (unread.some(({ read }) => read) ? undefined : unread[0]);
  if (!first) return;
  const message = `\`number\` cannot read \`${asLiteral(first.value)}\`. Give each choice a plain number as its value, and put the rest in its label.`;
  context.warn('WRONG_ARGUMENTS', text.span, message);
}

function warnOfConfidenceLevel(p: Term, context: CheckContext): void {
  if (p.kind !== 'constant' || !(p.value instanceof Decimal) || (p.unit ?? '%') !== '%') return;
  const problem = confidenceLevelProblem(p.value);
  if (problem) context.warn('WRONG_ARGUMENTS', p.span, problem);
}

function warnOfSingleValue({ declaration, args, span }: CallTerm, context: CheckContext): void {
  const [only, second] = args;
  if (!declaration.isAggregate || !only || second || only.list || only.type === 'unknown') return;
  const isLookup = only.kind === 'call' && only.declaration.name === 'lookup';
  const mend = isLookup
    ? '`lookup` gives the first match alone. For all of them, use `mean_if`, `sum_if` or `count_if`, as in `mean_if(@t[].x, @t[].id == "A")`.'
    : `Give it several values, or a column such as \`${context.level.parent ? '@@' : '@'}table[].column\`.`;
  const message = `\`${declaration.name}\` has only one value here, \`${context.written(only.span)}\`. ${mend}`;
  context.warn('WRONG_ARGUMENTS', span, message);
}

/** In `@t[].price * max(@t[].mass, 1)` the largest of all the masses is taken, where each row's was meant. */
function warnOfWholeColumn(term: Term, context: CheckContext): void {
  const rows = columnOf(term);
  partsOf(term).forEach((part, index) => {
    if (isByRow(term, index) || part.kind !== 'call' || !part.declaration.isAggregate || part.args.length < 2)
      return;
    const column = part.args.map(columnOf).find((each) => each && rows && haveSameRows(each, rows));
    if (column)
      context.warn(
        'WRONG_ARGUMENTS',
        part.span,
        `\`${part.declaration.name}\` takes all of \`${context.written(column.span)}\` at once, and not row by row. For each row, use \`if\`, or a formula column.`,
      );
  });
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

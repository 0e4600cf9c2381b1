import type { Call, Name } from '@benchform/formula-grammar';
import { DECLARATIONS, FUNCTIONS, functionsKnownAs } from '../functions';
import type { FunctionDeclaration, TypeLetter } from '../functions/declaration';
import { closestName } from '../basics/suggest';
import { bindArguments, type Binding } from './bind-arguments';
import { asColumn, byRowIfNeeded, columnOf, haveSameRows, isSingleOrColumn } from './by-row';
import { type CheckContext, nameOfType } from './context';
import { labelFor, labelsList } from './labels';
import { type Check, mendCondition } from './operators';
import { constant, deepest, isBlankLiteral, isTyped, type Term, type TermType } from './terms';
import { expectOption } from './options';

const READS_THE_WORLD = new Set(['now', 'today', 'rand', 'random']);

export function checkCall(call: Call, check: Check, context: CheckContext): Term {
  const terms = call.args.map((argument) => check(argument.value));
  const name = call.name.text.toLowerCase();
  const declaration = name === 'label' ? labelFor(terms, context) : declarationFor(name, terms);
  if (!declaration) return unknownFunction(call.name, context);
  if (declaration.needsRow && !context.level.parent) {
    const message = `\`${declaration.name}\` works only inside a table. Make this formula one of its columns.`;
    return context.error('WRONG_ARGUMENTS', call, message);
  }
  const bindings = bindArguments(call, terms, declaration, context);
  if (!bindings) return constant('unknown', null, call);

  for (const binding of bindings) if (binding.parameter.column) binding.term = asColumn(binding.term);
  const fitting = bindings.filter((binding) => fits(binding, declaration, context));
  expectOneTable(fitting, declaration, context);
  for (const binding of fitting) expectOption(binding, context);
  const shared = {
    T: unify('T', fitting, declaration, context),
    K: unify('K', fitting, declaration, context),
  };
  const { result } = declaration;
  const isShared = result === 'T' || result === 'K';
  const args = bindings.map((binding) => binding.term);
  const term: Term = {
    kind: 'call',
    declaration,
    args,
    byRow: bindings.map(({ parameter, term: arg }) => arg.list && !parameter.list && !declaration.needsRow),
    type: isShared ? (fitting.length < bindings.length ? 'unknown' : shared[result]) : result,
    list: labelsList(declaration, args),
    span: call,
    depth: declaration.needsRow ? context.level.depth : deepest(args),
  };
  return byRowIfNeeded(term, context);
}

/** `r2` takes two columns, or a curve. */
function declarationFor(name: string, [first, second]: readonly Term[]): FunctionDeclaration | undefined {
  const isOfCurve = first?.type === 'curve' || (first?.type === 'unknown' && !second);
  const ofCurve = (each: FunctionDeclaration): boolean =>
    each.name === name && each.parameters[0]?.name === 'curve';
  return (isOfCurve ? DECLARATIONS.find(ofCurve) : undefined) ?? FUNCTIONS.get(name);
}

function unknownFunction(name: Name, context: CheckContext): Term {
  const typed = name.text.toLowerCase();
  const known = functionsKnownAs(typed);
  const offers = known.length > 0 ? known : [closestName(typed, FUNCTIONS.keys())];
  let mend = offers[0] ? `Did you mean \`${offers.join('` or `')}\`?` : 'See the list of functions.';
  if (typed === 'mod') mend = 'Use `%`.';
  if (READS_THE_WORLD.has(typed))
    mend = 'A formula must always give the same result, so enter this in a field.';
  return context.error('UNKNOWN_FUNCTION', name, `There is no function \`${name.text}\`. ${mend}`);
}

function fits(
  { parameter, term }: Binding,
  { name, needsRow }: FunctionDeclaration,
  context: CheckContext,
): boolean {
  if (!parameter.list && !(needsRow ? context.isSingle(term) : isSingleOrColumn(term, context))) return false;
  if (term.type === 'unknown') return true;
  const isWhole = term.list && parameter.list !== undefined;
  const types = isWhole ? parameter.list : parameter.single;
  const isColumn = columnOf(term) !== undefined;
  if (types && (term.type === 'empty' || types.includes(term.type)) && (isColumn || !parameter.column)) {
    return true;
  }
  const shapeIsWrong = !types || (parameter.column && !isColumn);
  const wanted = shapeIsWrong
    ? 'a column with one value in each row, written `@table[].column`,'
    : types.map((type) => nameOfType(type, isWhole)).join(' or ');
  const needsCondition = !shapeIsWrong && !term.list && types.join() === 'boolean';
  const problem = `\`${name}\` takes ${wanted} as \`${parameter.name}\`, but ${context.describe(term)}.`;
  context.error(
    'TYPE_MISMATCH',
    term.span,
    needsCondition ? `${problem} ${mendCondition(term, context)}` : problem,
  );
  return false;
}

function expectOneTable(
  bindings: readonly Binding[],
  { name }: FunctionDeclaration,
  context: CheckContext,
): void {
  const [a, b] = bindings.filter(({ parameter }) => parameter.column).map(({ term }) => columnOf(term));
  if (!a || !b || haveSameRows(a, b)) return;
  const columns = `\`${context.written(a.span)}\` and \`${context.written(b.span)}\``;
  const message = `\`${name}\` takes two columns of one table, but ${columns} have different rows.`;
  context.error('TYPE_MISMATCH', { start: a.span.start, end: b.span.end }, message);
}

/** The one type of the arguments that share a letter. Turns them into text where the function allows it. */
function unify(
  letter: TypeLetter,
  bindings: readonly Binding[],
  declaration: FunctionDeclaration,
  context: CheckContext,
): TermType {
  const sharing = bindings.filter(({ parameter }) => parameter.shares === letter);
  if (sharing.some(({ term }) => term.type === 'unknown')) return 'unknown';
  // A branch that is "" comes out as empty, so it has no say in the type.
  const hasSay = (term: Term): boolean =>
    isTyped(term.type) && !('compose' in declaration && isBlankLiteral(term));
  const typed = sharing.filter(({ term }) => hasSay(term));
  const [first] = typed;
  if (!first) return 'empty';
  const other = typed.find(({ term }) => term.type !== first.term.type);
  if (!other) return first.term.type;

  const span = { start: first.term.span.start, end: other.term.span.end };
  const sides = `${context.describe(first.term)} and ${context.describe(other.term)}`;
  const hasCurve = typed.some(({ term }) => term.type === 'curve');
  if (!declaration.mixesIntoText || hasCurve || (first.term.type !== 'text' && other.term.type !== 'text')) {
    context.error(
      'TYPE_MISMATCH',
      span,
      `\`${declaration.name}\` needs these to have one type, but ${sides}.`,
    );
    return 'unknown';
  }
  context.warn(
    'TYPE_MISMATCH',
    span,
    `The result is text, because ${sides}. For "no result", write \`empty\`.`,
  );
  for (const binding of typed) {
    const { term } = binding;
    binding.term = {
      kind: 'to-text',
      operand: term,
      type: 'text',
      list: term.list,
      span: term.span,
      depth: term.depth,
    };
  }
  return 'text';
}

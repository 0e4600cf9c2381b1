import type { Expression, Name, ParsedExpression } from '@benchform/formula-grammar';
import { FUNCTIONS } from '../functions';
import { signatureOf } from '../functions/declaration';
import { parseDecimal } from '../number/convert';
import { inRange } from '../number/range';
import type { Choice, Level, Logarithms } from '../values/scope';
import { followLogarithms } from '../units/logarithms';
import { applyUnits, type UnitFindings, type UnitSettings } from '../units/apply-units';
import { Failure } from '../basics/failure';
import type { ValueType } from '../values/values';
import { columnOf } from '../check/by-row';
import { checkCall } from '../check/calls';
import { CheckContext, type Diagnostic } from '../check/context';
import { checkChain, checkPrefix, mendCondition } from '../check/operators';
import { checkReference, suggestReference } from '../check/references';
import { choicesOf } from '../check/choices';
import { warnOfSlips } from '../check/slips';
import { constant, isTyped, type Term } from '../check/terms';

const MOST_DIAGNOSTICS = 100;

export interface CheckedExpression extends Partial<Omit<UnitFindings, 'term'>> {
  /** Absent when there is an error. */
  readonly term: Term | undefined;
  /** Absent when there is an error, here or in the formula that the type comes from. */
  readonly type: ValueType | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly logarithms?: Logarithms;
  /** All the texts that it can give, where they are known. */
  readonly choices?: readonly Choice[];
}

export type Expectations = UnitSettings;

export function check(
  { source, tree, references, problems }: ParsedExpression,
  level: Level,
  expected: Expectations = {},
): CheckedExpression {
  const context = new CheckContext(source, level);
  for (const problem of problems) context.error(problem.code, problem, problem.message);
  const term = tree && checkExpression(tree, context);
  if (!term) for (const reference of references) checkReference(reference, context);
  else if (
    context.isSingle(columnOf(term) ?? term) &&
    expected.isCondition &&
    term.type !== 'boolean' &&
    term.type !== 'unknown'
  )
    context.error(
      'TYPE_MISMATCH',
      term.span,
      `This must be true or false, but ${context.describe(term)}. ${mendCondition(term, context)}`,
    );

  let logarithms: Logarithms | undefined;
  let findings: UnitFindings | undefined;
  if (term && !context.hasErrors) {
    warnOfSlips(term, context);
    findings = applyUnits(term, expected, context);
    logarithms = followLogarithms(findings.term, context);
  }

  const errors = context.diagnostics
    .filter(({ severity }) => severity === 'ERROR')
    .slice(0, MOST_DIAGNOSTICS);
  const warnings = context.diagnostics
    .filter(({ severity }) => severity === 'WARNING')
    .slice(0, MOST_DIAGNOSTICS);
  const diagnostics = [...errors.sort((a, b) => a.start - b.start), ...warnings];
  if (!term || !findings || errors.length > 0) return { term: undefined, type: undefined, diagnostics };
  // A formula that is always empty could have any type; text promises the least.
  const type = term.type === 'empty' ? 'text' : term.type;
  return {
    ...findings,
    logarithms,
    type: type === 'unknown' ? undefined : type,
    diagnostics,
    choices: choicesOf(term),
  };
}

/** For formulas that read each other's row above. One whose type is not known yet is to hold nothing so far. */
export function guessType({ source, tree }: ParsedExpression, level: Level): ValueType | undefined {
  const type = tree && checkExpression(tree, new CheckContext(source, level)).type;
  return type && isTyped(type) ? type : undefined;
}

function checkExpression(node: Expression, context: CheckContext): Term {
  const checkPart = (part: Expression): Term => checkExpression(part, context);
  switch (node.kind) {
    case 'number': {
      const value = inRange(parseDecimal(node.digits));
      return {
        ...constant('number', value instanceof Failure ? value.at(node) : value, node),
        unit: node.unit,
      };
    }
    case 'text':
      return constant('text', node.value, node);
    case 'name':
      return checkName(node, context);
    case 'group':
      return { ...checkPart(node.inner), span: node };
    case 'reference':
      return checkReference(node, context);
    case 'call':
      return checkCall(node, checkPart, context);
    case 'prefix':
      return checkPrefix(node, checkPart, context);
    default:
      return checkChain(node, checkPart, context);
  }
}

function checkName(name: Name, context: CheckContext): Term {
  const word = name.text.toLowerCase();
  if (word === 'true' || word === 'false') return constant('boolean', word === 'true', name);
  if (word === 'empty') return constant('empty', null, name);
  return context.error(
    'SYNTAX',
    name,
    `\`${name.text}\` means nothing on its own. ${mendName(name.text, context)}`,
  );
}

function mendName(name: string, context: CheckContext): string {
  const field = suggestReference(name, context);
  const declaration = FUNCTIONS.get(name.toLowerCase());
  if (declaration && !field?.endsWith(name))
    return `To call the function, write \`${signatureOf(declaration)}\`.`;
  if (field) return `To read the field, write \`${field}\`.`;
  if (/^(null|none|blank|na)$/i.test(name)) return 'For no value, write `empty`.';
  return `A field is written \`@${name}\`, and text is written \`"${name}"\`.`;
}

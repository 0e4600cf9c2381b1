import type { ArithmeticOperator, ComparisonOperator, LogicOperator, Span } from '@benchform/formula-grammar';
import type { FunctionDeclaration } from '../functions/declaration';
import type { Decimal } from '../number/decimal';
import type { ScopeField } from '../values/scope';
import type { Failure } from '../basics/failure';
import type { Scalar, ValueType } from '../values/values';

/** `empty` fits every type. `unknown` follows a reported problem, and keeps it from causing more. */
export type TermType = ValueType | 'empty' | 'unknown';

interface Common {
  readonly type: TermType;
  readonly list: boolean;
  readonly span: Span;
  /** The innermost level that its value depends on; 0 when it is the same throughout the form. */
  readonly depth: number;
}

export interface TermLink<Operator> {
  readonly operator: Operator;
  readonly operand: Term;
}

export interface ConstantTerm extends Common {
  readonly kind: 'constant';
  readonly value: Scalar | Failure;
  /** As written after a number. */
  readonly unit?: string;
}

export interface FieldTerm extends Common {
  readonly kind: 'field';
  /** The tables that lead from the level at `depth` to the field. None for a plain cell. */
  readonly tables: readonly ScopeField[];
  readonly field: ScopeField;
}

export interface CallTerm extends Common {
  readonly kind: 'call';
  readonly declaration: FunctionDeclaration;
  /** In the order of the parameters, defaults included. */
  readonly args: readonly Term[];
  /** For each argument, whether it is a column that is taken a row at a time. */
  readonly byRow?: readonly boolean[];
}

/** A number, or each of a list of them, in another unit. */
export interface ConvertTerm extends Common {
  readonly kind: 'convert';
  readonly operand: Term;
  readonly convert: (x: Decimal) => Decimal;
  readonly from: string;
  readonly to: string;
}

export interface ChainTerm<Kind, Operator> extends Common {
  readonly kind: Kind;
  readonly first: Term;
  readonly links: readonly TermLink<Operator>[];
}

export type ArithmeticTerm = ChainTerm<'arithmetic', ArithmeticOperator>;

/** An expression with its names resolved and its types known. */
export type Term =
  | ConstantTerm
  | (Common & { readonly kind: 'negate' | 'not' | 'to-text'; readonly operand: Term })
  | ConvertTerm
  | FieldTerm
  | CallTerm
  | ArithmeticTerm
  | ChainTerm<'comparison', ComparisonOperator>
  | ChainTerm<'logic', LogicOperator>;

export function constant(type: TermType, value: Scalar | Failure, span: Span): ConstantTerm {
  return { kind: 'constant', type, value, list: false, span, depth: 0 };
}

export function partsOf(term: Term): readonly Term[] {
  if (term.kind === 'call') return term.args;
  if ('links' in term) return [term.first, ...term.links.map(({ operand }) => operand)];
  return 'operand' in term ? [term.operand] : [];
}

/** The term and all that is inside it, outermost first. */
export function termsIn(term: Term): Term[] {
  return [term, ...partsOf(term).flatMap(termsIn)];
}

/** The same term with other parts, given in the order of `partsOf`. */
export function withParts(term: Term, parts: readonly Term[]): Term {
  const [first = term, ...rest] = parts;
  if (term.kind === 'call') return { ...term, args: parts };
  if (!('links' in term)) return 'operand' in term ? { ...term, operand: first } : term;
  return {
    ...term,
    first,
    links: term.links.map((link, index) => ({ ...link, operand: rest[index] })),
  } as Term;
}

export function deepest(terms: readonly Term[]): number {
  return terms.reduce((depth, term) => Math.max(depth, term.depth), 0);
}

export function isTyped(type: TermType): type is ValueType {
  return type !== 'empty' && type !== 'unknown';
}

export function isBlankLiteral(term: Term): boolean {
  return term.kind === 'constant' && typeof term.value === 'string' && term.value.trim() === '';
}

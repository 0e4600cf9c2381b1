/** A place in an expression, in UTF-16 units from 0, end excluded. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface SyntaxProblem extends Span {
  readonly code: 'SYNTAX' | 'LIMIT_EXCEEDED';
  readonly message: string;
}

export interface Name extends Span {
  readonly text: string;
}

export interface Reference extends Span {
  readonly kind: 'reference';
  /** 0 for `@a`, 1 for `@@a`, and so on. */
  readonly levelsOut: number;
  /** `@plates[].wells[].od` has three keys. Each span covers the key alone. */
  readonly keys: readonly [Name, ...Name[]];
}

export interface NumberLiteral extends Span {
  readonly kind: 'number';
  readonly digits: string;
  /** The `mg/L` of `5[mg/L]`. */
  readonly unit?: string;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '//' | '%' | '**';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type LogicOperator = 'and' | 'or';

/** The span is the operator's. */
export interface Link<Operator> extends Span {
  readonly operator: Operator;
  readonly operand: Expression;
}

/** Operators of one precedence form a flat list, so a sum of thousands of terms is not a deep tree. */
export interface Chain<Kind, Operator> extends Span {
  readonly kind: Kind;
  readonly first: Expression;
  readonly links: readonly Link<Operator>[];
}

export type Arithmetic = Chain<'arithmetic', ArithmeticOperator>;
export type Comparison = Chain<'comparison', ComparisonOperator>;
export type Logic = Chain<'logic', LogicOperator>;

export interface Prefix extends Span {
  readonly kind: 'prefix';
  readonly operator: '+' | '-' | 'not';
  readonly operand: Expression;
}

export interface Argument {
  readonly name: Name | undefined;
  readonly value: Expression;
}

export interface Call extends Span {
  readonly kind: 'call';
  readonly name: Name;
  readonly args: readonly Argument[];
}

export type Expression =
  | NumberLiteral
  | (Span & { readonly kind: 'text'; readonly value: string })
  | (Span & { readonly kind: 'name'; readonly text: string })
  | (Span & { readonly kind: 'group'; readonly inner: Expression })
  | Reference
  | Call
  | Prefix
  | Arithmetic
  | Comparison
  | Logic;

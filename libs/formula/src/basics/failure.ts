import type { Span } from '@benchform/formula-grammar';

export type FailureCode =
  | 'DIVISION_BY_ZERO'
  | 'OUT_OF_DOMAIN'
  | 'OVERFLOW'
  | 'TEXT_TOO_LONG'
  | 'QUALIFIED_VALUE'
  | 'DEPENDS_ON_ERROR';

/** An error as a value. It is returned, never thrown, so that the other formulas still calculate. */
export class Failure {
  constructor(
    readonly code: FailureCode,
    readonly message: string,
    readonly span?: Span,
  ) {}

  /** Without what it may carry, such as the bound of "<5". */
  asPlain(): Failure {
    return new Failure(this.code, this.message, this.span);
  }

  at({ start, end }: Span): Failure {
    return new Failure(this.code, this.message, { start, end });
  }
}

import type { Span } from '@benchform/formula-grammar';
import type { Level } from '../values/scope';
import type { ValueType } from '../values/values';
import { constant, isTyped, type Term } from './terms';

export type DiagnosticCode =
  | 'SYNTAX'
  | 'UNKNOWN_FIELD'
  | 'UNKNOWN_FUNCTION'
  | 'WRONG_ARGUMENTS'
  | 'TYPE_MISMATCH'
  | 'UNKNOWN_CHOICE'
  | 'UNKNOWN_UNIT'
  | 'UNIT_MISMATCH'
  | 'UNIT_FACTOR'
  | 'CYCLE'
  | 'LIMIT_EXCEEDED';

/** Text to put in the place of a span. It is empty where the span is to go. */
export interface Rewrite extends Span {
  readonly text: string;
}

export interface Diagnostic extends Span {
  readonly code: DiagnosticCode;
  readonly severity: 'ERROR' | 'WARNING';
  readonly message: string;
  /** Each is one way to mend it. */
  readonly rewrites?: readonly Rewrite[];
}

const SINGULAR: Record<ValueType, string> = {
  number: 'a number',
  text: 'text',
  boolean: 'a boolean',
  date: 'a date',
  datetime: 'a datetime',
  time: 'a time',
  curve: 'a curve',
};

export function nameOfType(type: ValueType, list: boolean): string {
  if (!list) return SINGULAR[type];
  return type === 'text' ? 'a list of text' : `a list of ${type}s`;
}

/** What the checks of one expression share. */
export class CheckContext {
  readonly diagnostics: Diagnostic[] = [];

  constructor(
    readonly source: string,
    readonly level: Level,
  ) {}

  get hasErrors(): boolean {
    return this.diagnostics.some(({ severity }) => severity === 'ERROR');
  }

  turnErrorsIntoWarnings(): void {
    this.diagnostics.forEach((each, index, all) => (all[index] = { ...each, severity: 'WARNING' }));
  }

  /** Returns a stand-in for the faulty part, so that checking goes on. */
  error(code: DiagnosticCode, span: Span, message: string): Term {
    this.diagnostics.push({ code, severity: 'ERROR', message, start: span.start, end: span.end });
    return constant('unknown', null, span);
  }

  warn(code: DiagnosticCode, { start, end }: Span, message: string, rewrites: Rewrite[] = []): void {
    const isRepeat = this.diagnostics.some(
      (each) => each.start === start && each.end === end && each.message === message,
    );
    if (isRepeat) return;
    const mends = rewrites.length > 0 && { rewrites };
    this.diagnostics.push({ code, severity: 'WARNING', message, start, end, ...mends });
  }

  written({ start, end }: Span): string {
    const text = this.source.slice(start, end).replace(/\s+/g, ' ');
    return text.length > 80 ? `${Array.from(text).slice(0, 60).join('')}…` : text;
  }

  /** For example "`@name` is text". */
  describe({ span, type, list }: Term): string {
    const what = isTyped(type) ? nameOfType(type, list) : list ? 'a list' : 'empty';
    return `\`${this.written(span)}\` is ${what}`;
  }

  /** Reports a list that stands where one value is needed. */
  isSingle(term: Term): boolean {
    if (!term.list) return true;
    const list = this.written(term.span);
    const byType = { text: `concat(${list})`, boolean: `all(${list})`, number: `sum(${list})` };
    const example = term.type in byType ? byType[term.type as keyof typeof byType] : `count(${list})`;
    const other =
      term.kind === 'field' && term.tables.length > 0 ? 'a formula column in the table' : '`contains`';
    const mend = `Use an aggregate such as \`${example}\`, or ${other}.`;
    this.error('TYPE_MISMATCH', term.span, `${this.describe(term)}, but one value is needed here. ${mend}`);
    return false;
  }
}

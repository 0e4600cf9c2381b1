import { EmbeddedActionsParser, type IToken, type ParserMethod, type TokenType } from 'chevrotain';
import { toReference } from './references';
import { operatorOf, textOf } from './spelling';
import * as t from './tokens';
import type { Argument, Expression, Link, Name, Prefix } from './tree';

export const MAX_NESTING = 100;

export class NestedTooDeep extends Error {
  constructor(readonly token: IToken) {
    super('The expression is nested too deep');
  }
}

type Rule = ParserMethod<[], Expression>;

const nameOf = (token: IToken): Name => ({ text: token.image, ...t.spanOf(token) });

export class FormulaParser extends EmbeddedActionsParser {
  /** The `=` signs that name an argument, as in `sep = ", "`, and so are no misspelt `==`. */
  readonly namingSigns = new Set<IToken>();
  private depth = { brackets: 0, operators: 0 };

  constructor() {
    super(t.ALL_TOKENS, { maxLookahead: 1 });
    this.performSelfAnalysis();
  }

  read(tokens: IToken[]): Expression | undefined {
    this.input = tokens;
    this.namingSigns.clear();
    this.depth = { brackets: 0, operators: 0 };
    const tree = this.expression();
    return this.errors.length === 0 ? tree : undefined;
  }

  private readonly expression: Rule = this.RULE('expression', () => this.chain('logic', t.Or, this.and));
  private readonly and: Rule = this.RULE('and', () => this.chain('logic', t.And, this.not));
  private readonly not: Rule = this.RULE('not', () => this.prefix(t.Not, this.not, this.compare));
  private readonly compare: Rule = this.RULE('compare', () => this.chain('comparison', t.Compare, this.sum));
  private readonly sum: Rule = this.RULE('sum', () => this.chain('arithmetic', t.Sign, this.product));
  private readonly product: Rule = this.RULE('product', () => this.chain('arithmetic', t.Product, this.sign));
  private readonly sign: Rule = this.RULE('sign', () => this.prefix(t.Sign, this.sign, this.power));

  private readonly power: Rule = this.RULE('power', (): Expression => {
    const first = this.SUBRULE(this.primary);
    const raised = this.OPTION((): Expression => {
      const token = this.CONSUME(t.Power);
      const operand = this.nested('operators', token, () => this.SUBRULE(this.sign));
      const links = [{ operator: '**' as const, operand, ...t.spanOf(token) }];
      return { kind: 'arithmetic', first, links, start: first.start, end: operand.end };
    });
    return raised ?? first;
  });

  private readonly primary: Rule = this.RULE('primary', () =>
    this.OR<Expression>([
      { ALT: () => this.SUBRULE(this.number) },
      { ALT: () => this.SUBRULE(this.text) },
      { ALT: () => this.SUBRULE(this.reference) },
      { ALT: () => this.SUBRULE(this.nameOrCall) },
      { ALT: () => this.SUBRULE(this.group) },
    ]),
  );

  private readonly number: Rule = this.RULE('number', (): Expression => {
    const token = this.CONSUME(t.NumberLiteral);
    const number = { kind: 'number', digits: token.image, ...t.spanOf(token) } as const;
    const withUnit = this.OPTION((): Expression => {
      const unit = this.CONSUME(t.Unit);
      return { ...number, unit: unit.image.slice(1, -1).trim(), end: t.spanOf(unit).end };
    });
    return withUnit ?? number;
  });

  private readonly text: Rule = this.RULE('text', (): Expression => {
    const token = this.CONSUME(t.TextLiteral);
    return { kind: 'text', value: textOf(token), ...t.spanOf(token) };
  });

  private readonly reference: Rule = this.RULE('reference', () => {
    const field = this.CONSUME(t.Field);
    const columns: IToken[] = [];
    this.MANY(() => columns.push(this.CONSUME(t.Column)));
    return toReference(field, columns);
  });

  private readonly group: Rule = this.RULE('group', (): Expression => {
    const open = this.CONSUME(t.Open);
    const inner = this.nested('brackets', open, () => this.SUBRULE(this.expression));
    return { kind: 'group', inner, start: open.startOffset, end: t.spanOf(this.CONSUME(t.Close)).end };
  });

  private readonly nameOrCall: Rule = this.RULE('nameOrCall', (): Expression => {
    const name = nameOf(this.CONSUME(t.Word));
    const call = this.OPTION((): Expression => {
      const args: Argument[] = [];
      this.nested('brackets', this.CONSUME(t.Open), () => {
        this.MANY_SEP({ SEP: t.Comma, DEF: () => args.push(this.SUBRULE(this.argument)) });
      });
      return { kind: 'call', name, args, start: name.start, end: t.spanOf(this.CONSUME(t.Close)).end };
    });
    return call ?? { kind: 'name', ...name };
  });

  private readonly argument: ParserMethod<[], Argument> = this.RULE('argument', () => {
    const name = this.OPTION({
      GATE: () => this.LA(2).image === '=',
      DEF: () => {
        const word = this.CONSUME(t.Word);
        this.namingSigns.add(this.CONSUME(t.Compare));
        return nameOf(word);
      },
    });
    return { name, value: this.SUBRULE(this.expression) };
  });

  private chain(kind: 'logic' | 'comparison' | 'arithmetic', operator: TokenType, next: Rule): Expression {
    const first = this.SUBRULE(next);
    const links: Link<string>[] = [];
    this.MANY(() => {
      const token = this.CONSUME(operator);
      links.push({ operator: operatorOf(token), operand: this.SUBRULE2(next), ...t.spanOf(token) });
    });
    const last = links.at(-1);
    return last ? ({ kind, first, links, start: first.start, end: last.operand.end } as Expression) : first;
  }

  private prefix(type: TokenType, self: Rule, next: Rule): Expression {
    const prefixed = (): Expression => {
      const token = this.CONSUME(type);
      const operand = this.nested('operators', token, () => this.SUBRULE(self));
      const operator = operatorOf(token) as Prefix['operator'];
      return { kind: 'prefix', operator, operand, start: token.startOffset, end: operand.end };
    };
    return this.OR<Expression>([{ ALT: prefixed }, { ALT: () => this.SUBRULE(next) }]);
  }

  /** Every recursion passes through here, which is what keeps the stack shallow in all later passes. */
  private nested<T>(by: 'brackets' | 'operators', token: IToken, read: () => T): T {
    if (++this.depth[by] > MAX_NESTING) throw new NestedTooDeep(token);
    const result = read();
    this.depth[by] -= 1;
    return result;
  }
}

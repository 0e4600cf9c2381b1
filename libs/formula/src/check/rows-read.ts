import type { Expression, ParsedExpression } from '@benchform/formula-grammar';
import { FUNCTIONS } from '../functions';
import type { OtherRows } from '../functions/declaration';

/** The references that a function reads in other rows than the formula's own, each by where it starts. */
export function otherRowsRead({ tree }: ParsedExpression): Map<number, OtherRows> {
  const found = new Map<number, OtherRows>();
  const visit = (node: Expression, rows: OtherRows | undefined): void => {
    if (node.kind === 'reference' && rows) found.set(node.start, rows);
    else if (node.kind === 'group') visit(node.inner, rows);
    else if (node.kind === 'prefix') visit(node.operand, rows);
    else if ('links' in node)
      for (const part of [node.first, ...node.links.map(({ operand }) => operand)]) visit(part, rows);
    else if (node.kind === 'call') {
      const parameters = FUNCTIONS.get(node.name.text.toLowerCase())?.parameters;
      node.args.forEach(({ value }, index) =>
        visit(value, rows === 'above' ? rows : (parameters?.[index]?.readsRows ?? rows)),
      );
    }
  };
  if (tree) visit(tree, undefined);
  return found;
}

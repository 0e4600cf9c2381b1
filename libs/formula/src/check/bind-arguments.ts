import type { Call, Name } from '@benchform/formula-grammar';
import { functionsKnownAs } from '../functions';
import { type FunctionDeclaration, type Parameter, signatureOf } from '../functions/declaration';
import type { CheckContext } from './context';
import { suggestReference } from './references';
import { constant, type Term } from './terms';

export interface Binding {
  readonly parameter: Parameter;
  term: Term;
}

/** Pairs each argument with its parameter and adds the defaults, or reports why they do not pair up. */
export function bindArguments(
  call: Call,
  terms: readonly Term[],
  declaration: FunctionDeclaration,
  context: CheckContext,
): Binding[] | undefined {
  const { parameters } = declaration;
  const usage = `Write \`${signatureOf(declaration)}\`.`;
  const bindings: Binding[] = [];
  // Those that are named out of turn, past others that have a default.
  const early = new Map<Parameter, Term>();
  let next = 0;

  for (const [index, term] of terms.entries()) {
    const name = call.args[index]?.name;
    if (name && index > 0 && parameters[next]?.repeats) next += 1;
    const parameter = parameters[next];
    const later =
      parameter?.default && parameters.slice(next + 1).find((each) => each.name === name?.text.toLowerCase());
    if (later && !early.has(later)) {
      early.set(later, term);
      continue;
    }
    if (name && (parameter?.name !== name.text.toLowerCase() || parameter.repeats || early.has(parameter))) {
      reportName(name, declaration, usage, context);
      return undefined;
    }
    if (!parameter || early.has(parameter)) {
      context.error('WRONG_ARGUMENTS', term.span, `\`${declaration.name}\` has too many arguments. ${usage}`);
      return undefined;
    }
    bindings.push({ parameter, term });
    if (!parameter.repeats) next += 1;
  }

  for (const parameter of parameters.slice(next)) {
    if (parameter.default) {
      bindings.push({
        parameter,
        term: early.get(parameter) ?? constant('empty', parameter.default.value, call),
      });
    } else if (bindings.at(-1)?.parameter !== parameter) {
      context.error(
        'WRONG_ARGUMENTS',
        call,
        `\`${declaration.name}\` is missing \`${parameter.name}\`. ${usage}${namesakesOf(declaration)}`,
      );
      return undefined;
    }
  }
  return bindings;
}

/** `log(x)` is whole in other tools, where it means one of two other functions. */
function namesakesOf({ name }: FunctionDeclaration): string {
  const others = functionsKnownAs(name);
  return others.length > 0 ? ` Or did you mean \`${others.join('` or `')}\`?` : '';
}

function reportName(
  name: Name,
  declaration: FunctionDeclaration,
  usage: string,
  context: CheckContext,
): void {
  const isParameter = declaration.parameters.some((parameter) => parameter.name === name.text.toLowerCase());
  const field = isParameter ? undefined : suggestReference(name.text, context);
  if (field?.endsWith(`@${name.text}`)) {
    context.error('SYNTAX', name, `To compare a field, write \`${field} ==\`.`);
  } else {
    const problem = `\`${declaration.name}\` takes no argument named \`${name.text}\` here.`;
    context.error('WRONG_ARGUMENTS', name, `${problem} ${usage}`);
  }
}

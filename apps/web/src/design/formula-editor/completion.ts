import {
  fieldsInScope,
  type FormLevel,
  DECLARATIONS,
  type FunctionDeclaration,
  signatureOf,
} from '@benchform/form-engine';
import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippetCompletion,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';

function references(level: FormLevel, ownKey: string | undefined): Completion[] {
  return fieldsInScope(level, ownKey).map(({ reference, field: { definition } }) => ({
    label: reference,
    detail: definition.unit ? `${definition.label} (${definition.unit})` : definition.label,
    info: definition.help,
    // The nearer the field, the fewer marks it takes.
    boost: 20 - reference.replace(/\w/g, '').length,
  }));
}

function helpOf(declaration: FunctionDeclaration): HTMLElement {
  const make = (tag: string, textContent: string): HTMLElement =>
    Object.assign(document.createElement(tag), { textContent });
  const help = document.createElement('div');
  const examples = declaration.examples.map(({ expression, result }) =>
    make('code', `${expression} → ${JSON.stringify(result)}`),
  );
  help.append(make('strong', signatureOf(declaration)), make('p', declaration.help), ...examples);
  return help;
}

function functions(level: FormLevel): Completion[] {
  const usable = DECLARATIONS.filter(({ needsRow }) => !needsRow || level.parent);
  return usable.map((declaration) => {
    const { name, parameters } = declaration;
    const detail = signatureOf(declaration).slice(name.length);
    return snippetCompletion(parameters.length > 0 ? `${name}(\${})` : `${name}()`, {
      label: name,
      detail,
      info: () => helpOf(declaration),
    });
  });
}

const WORDS: Completion[] = ['and', 'or', 'not', 'true', 'false', 'empty'].map((label) => ({ label }));

export function complete(
  context: CompletionContext,
  level: FormLevel,
  ownKey: string | undefined,
): CompletionResult | null {
  if (syntaxTree(context.state).resolveInner(context.pos, -1).name === 'string') return null;
  const reference = context.matchBefore(/@+\w*(?:\[\]?\.?\w*)*/);
  if (reference)
    return { from: reference.from, options: references(level, ownKey), validFor: /^@[@\w[\].]*$/ };
  const word = context.matchBefore(/\b[a-z]\w*/i);
  if (!word && !context.explicit) return null;
  return {
    from: word?.from ?? context.pos,
    validFor: /^\w+$/,
    options: [
      ...functions(level),
      ...WORDS,
      ...references(level, ownKey).map((each) => ({ ...each, boost: 0 })),
    ],
  };
}

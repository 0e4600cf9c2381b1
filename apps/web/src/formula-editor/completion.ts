import {
  type FormLevel,
  FUNCTIONS,
  type FunctionDeclaration,
  type PlacedField,
  signatureOf,
} from '@benchform/form-engine';
import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippetCompletion,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';

/** Every way to read a field from `level`: `@a`, `@t[].a`, `@@a` and so on, nearest first. */
function references(level: FormLevel, ownKey: string | undefined): Completion[] {
  const own = level.fields.get(ownKey ?? '');
  const reach = (prefix: string, field: PlacedField, boost: number): Completion[] => {
    const { key, holds, columns, definition } = field;
    if (columns) return columns.inOrder.flatMap((column) => reach(`${prefix}${key}[].`, column, boost - 1));
    if (holds.kind === 'opaque' || field === own) return [];
    const detail = definition.unit ? `${definition.label} (${definition.unit})` : definition.label;
    return [{ label: prefix + key, detail, info: definition.help, boost }];
  };
  const found: Completion[] = [];
  for (let at: FormLevel | undefined = level, prefix = '@'; at; at = at.parent, prefix += '@') {
    for (const field of at.inOrder) found.push(...reach(prefix, field, 20 - 2 * prefix.length));
  }
  return found;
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
  const usable = [...FUNCTIONS.values()].filter(({ needsRow }) => !needsRow || level.parent);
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

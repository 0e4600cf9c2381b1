import type { Name, Reference } from '@benchform/formula-grammar';
import { type Level, levelOut, type ScopeField } from '../values/scope';
import { closestName } from '../basics/suggest';
import type { CheckContext } from './context';
import type { Term } from './terms';

// Looking for a near match reads every key, so an expression full of unknown names gets only so many.
const MOST_SUGGESTIONS = 20;

/** The fields that a reference names, one per key, as far as they exist. */
export function resolveReference({ levelsOut, keys }: Reference, from: Level): ScopeField[] {
  const found: ScopeField[] = [];
  let level = levelOut(from, levelsOut);
  for (const key of keys) {
    const field = level?.fields.get(key.text);
    if (!field) break;
    found.push(field);
    level = field.holds.kind === 'table' ? field.holds.level : undefined;
  }
  return found;
}

export function checkReference(reference: Reference, context: CheckContext): Term {
  const tables = resolveReference(reference, context.level);
  const missing = reference.keys[tables.length];
  const field = tables.pop();
  if (!field) return unknownField(reference, context);
  if (missing) return unknownColumn(missing, field, context);

  const { holds } = field;
  const written = context.written(reference);
  if (holds.kind === 'table') {
    const [column = 'column'] = holds.level.fields.keys();
    const message = `\`${written}\` is a table. Read one of its columns, as in \`${written}[].${column}\`.`;
    return context.error('TYPE_MISMATCH', reference, message);
  }
  if (holds.kind === 'opaque') {
    const message = `Formulas cannot read \`${written}\`. They read numbers, text, booleans, choices, dates and times.`;
    return context.error('TYPE_MISMATCH', reference, message);
  }
  return {
    kind: 'field',
    type: holds.kind === 'unknown' ? 'unknown' : holds.kind === 'pending' ? 'empty' : holds.type,
    list: holds.kind === 'list' || tables.length > 0,
    span: reference,
    depth: context.level.depth - reference.levelsOut,
    tables,
    field,
  };
}

function unknownField(reference: Reference, context: CheckContext): Term {
  const [key] = reference.keys;
  const span = { start: reference.start, end: key.end };
  const written = context.written(span);
  const problem = levelOut(context.level, reference.levelsOut)
    ? `There is no field \`${written}\`${context.level.parent ? ' at that level' : ''}.`
    : `\`${written}\` goes further out than the form itself.`;
  const offer = suggestReference(key.text, context);
  return context.error(
    'UNKNOWN_FIELD',
    span,
    offer ? `${problem} Did you mean \`${offer}\`?` : `${problem} Check its key.`,
  );
}

function unknownColumn(key: Name, { key: table, holds }: ScopeField, context: CheckContext): Term {
  if (holds.kind !== 'table') {
    return context.error('TYPE_MISMATCH', key, `\`${table}\` is not a table. Remove \`[].${key.text}\`.`);
  }
  const columns = [...holds.level.fields.keys()];
  const offer = context.diagnostics.length < MOST_SUGGESTIONS && closestName(key.text, columns);
  const mend = offer ? `Did you mean \`${offer}\`?` : 'Check its key.';
  return context.error('UNKNOWN_FIELD', key, `The table \`${table}\` has no column \`${key.text}\`. ${mend}`);
}

/** How to write, from here, the field that `key` most likely means: nearest level first, then columns. */
export function suggestReference(key: string, context: CheckContext): string | undefined {
  if (context.diagnostics.length >= MOST_SUGGESTIONS) return undefined;
  const places: [prefix: string, level: Level][] = [];
  for (let level: Level | undefined = context.level; level; level = level.parent) {
    places.push(['@'.repeat(places.length + 1), level]);
  }
  const spellings = new Map<string, string>();
  for (const [prefix, level] of places) {
    for (const { key: name, holds } of level.fields.values()) {
      if (!spellings.has(name)) spellings.set(name, prefix + name);
      if (holds.kind === 'table') places.push([`${prefix}${name}[].`, holds.level]);
    }
  }
  const name = spellings.has(key) ? key : closestName(key, spellings.keys());
  return name && spellings.get(name);
}

import { findReferences } from '@benchform/formula';
import { allFields, type Field } from '../../fields/field';
import { isObject, type Json, sameJson } from '../../basics/json';
import type { CompiledVersion } from '../../version/compile-version';
import { type PlacedField, tablesAround } from '../../layout/layout';

type Fields = readonly Field[];

/** One level of the form, as it was and as it is now. */
interface LevelPair {
  readonly before: Fields;
  readonly after: Fields;
}

/** Patches, by position, the references to fields whose key changed. Spacing and all else stay as typed. */
export function followRenames(before: Fields, after: Fields): Field[] {
  const beforeById = new Map(allFields(before).map((field) => [field.id, field]));
  const keysNow = new Map(allFields(after).map(({ id, key }) => [id, key]));
  if ([...beforeById.values()].every(({ id, key }) => keysNow.get(id) === key)) return [...after];

  const patchLevel = (level: LevelPair, outer: readonly LevelPair[]): Field[] => {
    const levels = [level, ...outer];
    return level.after.map((sent) => {
      const old = beforeById.get(sent.id);
      const had = [
        old?.expression,
        old?.visibleIf,
        ...(old?.checks ?? []).map(({ expression }) => expression),
      ];
      const field = withExpressions(sent, (expression) =>
        patch(expression, levels, !had.includes(expression)),
      );
      if (field.fields) {
        const columns = { before: old?.fields ?? [], after: field.fields };
        const keepsDefault =
          field.defaultValue !== undefined && sameJson(field.defaultValue, old?.defaultValue);
        const defaultValue = keepsDefault ? { defaultValue: rekeyRows(field.defaultValue, columns) } : {};
        return { ...field, ...defaultValue, fields: patchLevel(columns, levels) };
      }
      return field;
    });
  };
  return patchLevel({ before, after }, []);
}

function withExpressions(field: Field, change: (expression: string) => string): Field {
  const { expression, visibleIf, checks } = field;
  return {
    ...field,
    ...(expression !== undefined && { expression: change(expression) }),
    ...(visibleIf !== undefined && { visibleIf: change(visibleIf) }),
    ...(checks && { checks: checks.map((check) => ({ ...check, expression: change(check.expression) })) }),
  };
}

/** An expression of `field`, as it would read with the keys of another version. */
export function renamedExpression(expression: string, field: PlacedField, other: CompiledVersion): string {
  const levels = [undefined, ...tablesAround(field)].map((table, depth, tables) => ({
    before: (tables[depth + 1] ?? field).level.inOrder.map(({ definition }) => definition),
    after: (table ? other.fieldsById.get(table.definition.id)?.definition.fields : other.fields) ?? [],
  }));
  return patch(expression, levels.reverse(), false);
}

/** An expression sent along with the rename may already use the new keys; those are left alone. */
function patch(expression: string, levels: readonly LevelPair[], isNew: boolean): string {
  let patched = '';
  let copiedTo = 0;
  for (const { levelsOut, keys } of findReferences(expression)) {
    let level = levels[levelsOut];
    for (const { text, start, end } of keys) {
      if (!level) break;
      const { before, after } = level;
      const oldId = before.find(({ key }) => key === text)?.id;
      const byNewKey = isNew ? after.find(({ key }) => key === text) : undefined;
      const meant = byNewKey ?? after.find(({ id }) => id === oldId);
      if (!meant) break;
      patched += expression.slice(copiedTo, start) + meant.key;
      copiedTo = end;
      level = meant.fields && {
        before: before.find(({ id }) => id === meant.id)?.fields ?? [],
        after: meant.fields,
      };
    }
  }
  return patched + expression.slice(copiedTo);
}

/** A table's default rows name its columns by key too, and lose a column that is deleted. */
export function rekeyRows(rows: Json, { before, after }: LevelPair): Json {
  const rekey = ([key, value]: [string, Json]): [string, Json][] => {
    const old = before.find((field) => field.key === key);
    const now = after.find(({ id }) => id === old?.id);
    if (!now) return old ? [] : [[key, value]];
    return [
      [now.key, now.fields ? rekeyRows(value, { before: old?.fields ?? [], after: now.fields }) : value],
    ];
  };
  if (!Array.isArray(rows)) return rows;
  return rows.map((row) => (isObject(row) ? Object.fromEntries(Object.entries(row).flatMap(rekey)) : row));
}

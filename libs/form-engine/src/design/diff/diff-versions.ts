import { renamedExpression } from '../draft/follow-renames';
import type { Field } from '../../fields/field';
import { movedRows } from '../../values/changes/moved-rows';
import type { CompiledVersion } from '../../version/compile-version';
import { diffSettings, typeName } from './diff-settings';
import { type FormLevel, type PlacedField, tablesAround } from '../../layout/layout';
import { leftBehindByUnit } from './left-behind';

export type FieldChangeKind = 'ADDED' | 'REMOVED' | 'RENAMED' | 'MOVED' | 'CHANGED';

export interface FieldChange {
  readonly kind: FieldChangeKind;
  /** In the second version, unless the field is only in the first. */
  readonly path: string;
  readonly description: string;
}

const placeOf = (field: PlacedField): string =>
  tablesAround(field).at(-1)?.definition.label ?? 'the form itself';

/** Fields are matched by id. An expression that only follows a rename has not changed. */
export function diffVersions(from: CompiledVersion, to: CompiledVersion): FieldChange[] {
  const moved = new Set(
    [to.top, ...[...to.fieldsById.values()].flatMap(({ columns }) => columns ?? [])].flatMap((level) => [
      ...reordered(level, from),
    ]),
  );
  const later = [...to.fieldsById].flatMap(([id, field]): FieldChange[] => {
    const { path, definition } = field;
    const { label } = definition;
    const old = from.fieldsById.get(id);
    const change = (kind: FieldChangeKind, description: string): FieldChange => ({ kind, path, description });
    if (!old)
      return [
        change(
          'ADDED',
          `${label} is added${field.level.parent ? ` to ${placeOf(field)}` : ''} (${summaryOf(definition)}).`,
        ),
      ];
    const [oldTable, table] = [old, field].map((each) => tablesAround(each).at(-1)?.definition.id);
    const previous = field.level.inOrder[field.slot - 1]?.definition.label;
    const move =
      oldTable !== table
        ? `from ${placeOf(old)} to ${placeOf(field)}`
        : moved.has(id) && (previous ? `to after ${previous}` : 'to the start');
    const follow = (expression: string): string => renamedExpression(expression, old, to);
    return [
      ...(old.key === field.key
        ? []
        : [change('RENAMED', `The key of ${label} changes from \`${old.key}\` to \`${field.key}\`.`)]),
      ...(move ? [change('MOVED', `${label} moves ${move}.`)] : []),
      ...diffSettings(old.definition, definition, follow, () => leftBehindByUnit(from, to, field)).map(
        (description) => change('CHANGED', description),
      ),
    ];
  });
  const removed = [...from.fieldsById].filter(([id]) => !to.fieldsById.has(id));
  return [
    ...later,
    ...removed.map(([, field]): FieldChange => {
      const description = `${field.definition.label} is removed${field.level.parent ? ` from ${placeOf(field)}` : ''}.`;
      return { kind: 'REMOVED', path: field.path, description };
    }),
  ];
}

function reordered(level: FormLevel, from: CompiledVersion): Set<string> {
  const table = level.inOrder[0] && tablesAround(level.inOrder[0]).at(-1);
  const before = table ? from.fieldsById.get(table.definition.id)?.columns : from.top;
  const idsOf = (fields: readonly PlacedField[] = []): { _id: string }[] =>
    fields.map(({ definition }) => ({ _id: definition.id }));
  return movedRows(idsOf(before?.inOrder), idsOf(level.inOrder), new Set());
}

function summaryOf(field: Field): string {
  if (field.type === 'FORMULA') return `the formula \`${field.expression ?? ''}\``;
  return `${field.optional ? 'optional' : 'required'} ${typeName(field)}${field.unit ? ` in ${field.unit}` : ''}`;
}

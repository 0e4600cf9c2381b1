import { rekeyRows, renamedExpression } from '../draft/follow-renames';
import { type Check, type Field, type OptionName, OPTION_NAMES } from '../field';
import { movedRows } from '../history/moved-rows';
import { type Json, quote, sameJson } from '../json';
import type { CompiledVersion } from './compile-version';
import { type FormLevel, type PlacedField, tablesAround } from './layout';
import { leftBehindByUnit } from './left-behind';

export type FieldChangeKind = 'ADDED' | 'REMOVED' | 'RENAMED' | 'MOVED' | 'CHANGED';

export interface FieldChange {
  readonly kind: FieldChangeKind;
  /** In the second version, unless the field is only in the first. */
  readonly path: string;
  readonly description: string;
}

const SETTINGS: Readonly<
  Record<
    Exclude<OptionName, 'choices' | 'convertUnits' | 'allowQualifiers'> | 'label' | 'help' | 'visibleIf',
    string
  >
> = {
  label: 'label',
  help: 'help text',
  visibleIf: 'condition',
  expression: 'formula',
  defaultValue: 'default',
  min: 'minimum',
  max: 'maximum',
  minLength: 'least length',
  maxLength: 'greatest length',
  unit: 'unit',
  decimals: 'number of decimals shown',
  objectKind: 'kind of lab object',
  minRows: 'least number of rows',
  maxRows: 'greatest number of rows',
};

const SWITCHES = {
  optional: ['is now optional', 'is now required'],
  convertUnits: ['now converts units', 'no longer converts units'],
  allowQualifiers: ['now takes results such as "<5"', 'no longer takes results such as "<5"'],
} as const;

const typeName = ({ type }: Field): string => type.toLowerCase().replace('_', ' ').replace('json', 'JSON');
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
      ...differences(old.definition, definition, follow, () => leftBehindByUnit(from, to, field)).map(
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

function differences(
  was: Field,
  is: Field,
  follow: (expression: string) => string,
  leftBehind: () => string,
): string[] {
  const { label } = is;
  const described: string[] =
    was.type === is.type ? [] : [`The type of ${label} changes from ${typeName(was)} to ${typeName(is)}.`];
  for (const name of ['label', 'help', 'visibleIf', ...OPTION_NAMES] as const) {
    if (!Object.hasOwn(SETTINGS, name)) continue;
    const [old, now] = [was[name], is[name]] as (Json | undefined)[];
    const isCode = name === 'expression' || name === 'visibleIf';
    const columns = { before: was.fields ?? [], after: is.fields ?? [] };
    const followed = old && (isCode ? follow(old as string) : was.fields ? rekeyRows(old, columns) : old);
    if (sameJson(followed, now)) continue;
    const [before, after] = [followed, now].map((value) =>
      isCode || name === 'unit' ? `\`${value as string}\`` : quote(value ?? null),
    );
    const what = `The ${SETTINGS[name as keyof typeof SETTINGS]} of ${label}`;
    described.push(
      old === undefined
        ? `${what} is set to ${after}.`
        : now === undefined
          ? `${what}, ${before}, is removed.`
          : `${what} changes from ${before} to ${after}.${name === 'unit' ? leftBehind() : ''}`,
    );
  }
  for (const [name, [on, off]] of Object.entries(SWITCHES)) {
    const [old, now] = [was, is].map((field) => Boolean(field[name as keyof typeof SWITCHES]));
    if (old !== now) described.push(`${label} ${now ? on : off}.`);
  }

  const choices = (field: Field): string[] =>
    (field.choices ?? []).map(
      ({ value, label: shown }) => `the choice ${quote(value)}${shown ? ` (${shown})` : ''}`,
    );
  const check = ({ expression, message, severity }: Check): string =>
    `the ${severity === 'ERROR' ? 'blocking check' : 'warning'} \`${expression}\`, ${JSON.stringify(message)}`;
  const oldChecks = (was.checks ?? []).map((each) => check({ ...each, expression: follow(each.expression) }));
  const [old, now] = [
    new Set([...choices(was), ...oldChecks]),
    new Set([...choices(is), ...(is.checks ?? []).map(check)]),
  ];
  const lost = [...old].filter((each) => !now.has(each)).map((each) => `${label} loses ${each}.`);
  const gained = [...now].filter((each) => !old.has(each)).map((each) => `${label} gets ${each}.`);
  const isReordered = lost.length + gained.length === 0 && !sameJson([...old], [...now]);
  return [
    ...described,
    ...lost,
    ...gained,
    ...(isReordered ? [`The choices or checks of ${label} are in another order.`] : []),
  ];
}

import { isBlank } from '@benchform/formula';
import { roughSize } from '../../basics/byte-size';
import { allFields, type Field, type FieldInput } from '../../fields/field';
import { OPTION_NAMES } from '../../fields/options';
import { cellPath, error, type Issue } from '../../basics/issues';
import { quote } from '../../basics/json';
import { limitExceeded, LIMITS } from '../../basics/limits';
import { refuseIfAny } from '../../basics/refusal';
import { unstorableCharacters, unstorableJson } from '../../basics/storable';
import { type NewId, readUuid } from '../../basics/uuid';

const KEY = /^[A-Za-z]\w{0,63}$/;

export function keyProblem(key: string): string | undefined {
  if (KEY.test(key)) return undefined;
  return `${quote(key)} cannot be a key. Use a letter (A to Z), then up to 63 letters, digits or underscores.`;
}

/**
 * Turns sent fields into stored ones. It refuses only what a draft cannot hold at all; unfinished work
 * is left for the publishing rules. A field sent without an id takes that of the one that had its key.
 */
export function acceptFields(sent: readonly FieldInput[], before: readonly Field[], newId: NewId): Field[] {
  expectWithinLimits(sent);
  const issues: Issue[] = [];
  const claimedIds = new Set(allFields(sent).map(({ id }) => readUuid(id)));
  const beforeById = new Map(allFields(before).map((field) => [field.id, field]));
  const usedIds = new Set<string>();

  const acceptLevel = (
    inputs: readonly FieldInput[],
    siblingsBefore: readonly Field[],
    table: string,
  ): Field[] => {
    const freeIds = new Map(
      siblingsBefore.filter(({ id }) => !claimedIds.has(id)).map(({ key, id }) => [key, id]),
    );
    const usedKeys = new Set<string>();
    return inputs.map((input) => {
      const path = cellPath(table, keyProblem(input.key) ? quote(input.key) : input.key);
      const id = readUuid(input.id) ?? freeIds.get(input.key) ?? newId();
      issues.push(...problemsOf(input, path));
      if (usedKeys.has(input.key.toLowerCase())) {
        issues.push(
          error(
            'DUPLICATE_KEY',
            'Another field here has this key. Keys must differ by more than case.',
            path,
          ),
        );
      } else if (usedIds.has(id)) {
        issues.push(
          error('DUPLICATE_ID', 'Another field has this id. Leave the id out to get a new one.', path),
        );
      }
      usedKeys.add(input.key.toLowerCase());
      usedIds.add(id);
      const field = toField(input, id);
      if (input.type !== 'TABLE') return field;
      return { ...field, fields: acceptLevel(input.fields ?? [], beforeById.get(id)?.fields ?? [], path) };
    });
  };

  const fields = acceptLevel(sent, before, '');
  refuseIfAny('BAD_USER_INPUT', 'The fields were not saved.', issues);
  if (roughSize(fields) > LIMITS.bytes) throw limitExceeded("A version's fields take at most 32 MB.");
  return fields;
}

function expectWithinLimits(top: readonly FieldInput[]): void {
  let count = 0;
  for (let level = top, depth = 0; level.length > 0; depth += 1) {
    count += level.length;
    if (count > LIMITS.fields) throw limitExceeded('A version holds at most 2,000 fields.');
    if (depth >= LIMITS.tableDepth && level.some(({ type, fields }) => type === 'TABLE' || fields?.length)) {
      throw limitExceeded('Tables can be nested at most 3 deep.');
    }
    level = level.flatMap((field) => field.fields ?? []);
  }
}

function problemsOf(input: FieldInput, path: string): Issue[] {
  const issues: Issue[] = [];
  const malformedKey = keyProblem(input.key);
  if (malformedKey) issues.push(error('INVALID_KEY', malformedKey, path));
  if (input.id != null && !readUuid(input.id))
    issues.push(error('INVALID_ID', "A field's id is a UUID.", path));
  if (isBlank(input.label)) issues.push(error('INVALID_LABEL', 'A field needs a label.', path));
  if (input.type !== 'TABLE' && input.fields?.length) {
    issues.push(error('INVALID_OPTION', 'Only a table has fields of its own.', path));
  }
  if ((input.checks?.length ?? 0) > LIMITS.checks)
    throw limitExceeded('A field has at most 20 checks.', path);
  for (const name of ['label', 'help', 'visibleIf', 'checks', ...OPTION_NAMES] as const) {
    // An expression that is too long is a diagnostic, so that the designer keeps what they typed.
    const problem =
      name === 'expression' || name === 'visibleIf'
        ? unstorableCharacters(input[name] ?? '')
        : unstorableJson(input[name]);
    if (problem?.code === 'LIMIT_EXCEEDED') throw limitExceeded(`\`${name}\`: ${problem.message}`, path);
    if (problem) issues.push(error(problem.code, `\`${name}\`: ${problem.message}`, path));
  }
  return issues;
}

function toField(input: FieldInput, id: string): Field {
  const field: Record<string, unknown> = {
    id,
    key: input.key,
    label: input.label,
    type: input.type,
    optional: input.optional ?? false,
  };
  for (const name of ['help', ...OPTION_NAMES] as const) {
    const value = input[name];
    const isUnset =
      value == null ||
      (value === false && name !== 'defaultValue' && name !== 'min' && name !== 'max') ||
      (name === 'choices' ? input.choices?.length === 0 : value === '');
    if (!isUnset) field[name] = value;
  }
  if (!isBlank(input.visibleIf ?? '')) field.visibleIf = input.visibleIf;
  if (input.checks?.length)
    field.checks = input.checks.map(({ expression, message, severity }) => ({
      expression,
      message,
      severity: severity ?? 'ERROR',
    }));
  return field as unknown as Field;
}

import type { Field, FieldInput } from '../../fields/field';
import { FIELD_TYPES } from '../../fields/types';
import { isObject, quote } from '../../basics/json';
import { LIMITS } from '../../basics/limits';
import { Refusal } from '../../basics/refusal';
import type { TestCaseInput } from '../test-cases';

/** Format 2 adds test cases. A file with none is written as format 1, which every release reads. */
const NEWEST_FORMAT = 2;

/** One version's fields, with what is needed to make a template of them. */
export interface TemplateFile {
  readonly name: string;
  readonly description?: string | null;
  readonly tags?:
    readonly { readonly key: string; readonly value: string; readonly propagate?: boolean | null }[] | null;
  readonly fields: readonly FieldInput[];
  readonly testCases?: readonly TestCaseInput[] | null;
}

export function writeTemplateFile({
  name,
  description,
  tags,
  fields,
  testCases,
}: TemplateFile & { fields: readonly Field[] }): string {
  const cases = testCases?.map(({ name, values, expected }) => ({
    name,
    values,
    expected: expected.map(({ path, value }) => ({ path, value })),
  }));
  const file = { format: 1, name, description, tags, fields };
  return `${JSON.stringify(cases?.length ? { ...file, format: 2, testCases: cases } : file, null, 2)}\n`;
}

type Check = (value: unknown, path: string) => void;

function refuse(message: string): never {
  throw new Refusal('BAD_USER_INPUT', message);
}

const is =
  (what: string, holds: (value: unknown) => boolean): Check =>
  (value, path) => {
    if (!holds(value))
      refuse(
        `In the file, ${path} must be ${what}, but is ${value === undefined ? 'missing' : quote(value)}.`,
      );
  };

const text = is('text', (value) => typeof value === 'string');
const count = is('a whole number', (value) => Number.isInteger(value) && Math.abs(value as number) < 2 ** 31);
const flag = is('true or false', (value) => typeof value === 'boolean');
const severity = is('ERROR or WARNING', (value) => value === 'ERROR' || value === 'WARNING');
const anything: Check = () => undefined;

const listOf =
  (item: Check): Check =>
  (value, path) => {
    if (!Array.isArray(value)) refuse(`In the file, ${path} must be a list.`);
    value.forEach((each, index) => item(each, `${path}[${index}]`));
  };

/** A key that is not known is refused: leaving it out would drop a setting without a word. */
const objectOf =
  (required: Record<string, Check>, optional: Record<string, Check>): Check =>
  (value, path) => {
    if (!isObject(value)) refuse(`In the file, ${path} must be an object.`);
    const at = (key: string): string => (path ? `${path}.${key}` : key);
    for (const [key, check] of Object.entries(required)) check(value[key], at(key));
    for (const key of Object.keys(value).filter((name) => !Object.hasOwn(required, name))) {
      if (!Object.hasOwn(optional, key))
        refuse(`In the file, ${at(quote(key))} is not a setting that this release knows.`);
      if (value[key] !== null) optional[key]?.(value[key], at(key));
    }
  };

const fieldType = is('a field type', (type) => typeof type === 'string' && Object.hasOwn(FIELD_TYPES, type));

const SETTINGS: Record<Exclude<keyof FieldInput, 'key' | 'label' | 'type' | 'fields'>, Check> = {
  id: text,
  help: text,
  unit: text,
  expression: text,
  visibleIf: text,
  objectKind: text,
  defaultValue: anything,
  min: anything,
  max: anything,
  minLength: count,
  maxLength: count,
  decimals: count,
  significantDigits: count,
  roundResult: flag,
  tiesToEven: flag,
  minRows: count,
  maxRows: count,
  optional: flag,
  convertUnits: flag,
  allowQualifiers: flag,
  checks: listOf(objectOf({ expression: text, message: text }, { severity })),
  choices: listOf(objectOf({ value: text }, { label: text })),
};

function fieldsAt(depth: number): Check {
  const fields =
    depth < LIMITS.tableDepth
      ? fieldsAt(depth + 1)
      : is('absent, as tables nest at most 3 deep', () => false);
  return listOf(objectOf({ key: text, label: text, type: fieldType }, { ...SETTINGS, fields }));
}

const testCase = objectOf(
  {
    name: text,
    values: is('an object', isObject),
    expected: listOf(objectOf({ path: text }, { value: anything })),
  },
  {},
);

const wholeFile = objectOf(
  { format: anything, name: text, fields: fieldsAt(0) },
  {
    description: text,
    tags: listOf(objectOf({ key: text, value: text }, { propagate: flag })),
    testCases: listOf(testCase),
  },
);

export function readTemplateFile(content: string): TemplateFile {
  let file: unknown;
  try {
    file = JSON.parse(content);
  } catch (thrown) {
    refuse(`The file is not JSON: ${(thrown as Error).message}`);
  }
  if (!isObject(file) || typeof file.format !== 'number')
    refuse('The file is not an exported template: it has no `format` number.');
  if (file.format !== 1 && file.format !== NEWEST_FORMAT)
    refuse(
      `The file has format ${file.format}, and this release reads up to format ${NEWEST_FORMAT}. Upgrade Benchform.`,
    );
  wholeFile(file, '');
  return file as unknown as TemplateFile;
}

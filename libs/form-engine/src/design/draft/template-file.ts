import type { Field, FieldInput } from '../../fields/field';
import { FIELD_TYPES } from '../../fields/types';
import { isObject, quote } from '../../basics/json';
import { LIMITS } from '../../basics/limits';
import { Refusal } from '../../basics/refusal';

const FORMAT = 1;

/** One version's fields, with what is needed to make a template of them. */
export interface TemplateFile {
  readonly name: string;
  readonly description?: string | null;
  readonly tags?:
    readonly { readonly key: string; readonly value: string; readonly propagate?: boolean | null }[] | null;
  readonly fields: readonly FieldInput[];
}

export function writeTemplateFile({
  name,
  description,
  tags,
  fields,
}: TemplateFile & { fields: readonly Field[] }): string {
  return `${JSON.stringify({ format: FORMAT, name, description, tags, fields }, null, 2)}\n`;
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

const wholeFile = objectOf(
  { format: anything, name: text, fields: fieldsAt(0) },
  { description: text, tags: listOf(objectOf({ key: text, value: text }, { propagate: flag })) },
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
  if (file.format !== FORMAT)
    refuse(`The file has format ${file.format}, and this release reads format ${FORMAT}. Upgrade Benchform.`);
  wholeFile(file, '');
  return file as unknown as TemplateFile;
}

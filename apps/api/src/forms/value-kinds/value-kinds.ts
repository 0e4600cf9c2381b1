import {
  conversionFrom,
  convertNumber,
  isQualified,
  type Json,
  readRichText,
  type RichText,
  spellQualified,
  type Tag,
  type ValueKind,
} from '@benchform/form-engine';
import {
  GraphQLBoolean,
  GraphQLFloat,
  GraphQLID,
  GraphQLList,
  GraphQLNonNull,
  type GraphQLOutputType,
  GraphQLString,
} from 'graphql';
import { Prisma } from '../../platform/database/generated/client';
import { DateTimeScalar, JsonScalar } from '../../platform/graphql/scalars';
import type { Item } from '../query/cell-writes';
import { CURVE } from './curve-type';
import type { KindRules } from './kind-rules';
import { readAsSaved, readMeasure, readTag, tagAsText } from './operands';

const AS_TEXT: KindRules['index'] = {
  column: 'text',
  items: (value) => (Array.isArray(value) ? value : [value]) as Item[],
};
/** Only that there is a value, for `isEmpty`. */
const AS_PRESENT: KindRules['index'] = { column: 'text', items: () => [''] };
const AS_SAVED: KindRules['compare'] = { readOperand: readAsSaved, contains: 'part of a text' };
const COUNTED: KindRules['statistics'] = { isSummed: false, groupKey: String, localTime: null };

const listOf = (type: GraphQLOutputType): GraphQLOutputType => new GraphQLList(new GraphQLNonNull(type));
const asStored = (type: KindRules['typed']['type']): KindRules['typed'] => ({
  type,
  reader: () => (value) => value,
});

const plainCell = (value: Json): string | number | boolean => value as string | number | boolean;
const jsonUnlessEmpty = (value: Json): string | null =>
  Array.isArray(value) && value.length === 0 ? null : JSON.stringify(value);

/** A result such as "<5" is text, so that no comparison or sum can take it for a number. */
const numberOrText = (value: Json): number | string =>
  isQualified(value) ? spellQualified(value) : (value as number);

/** In the name's own unit, and never "<5" as a plain 5. */
const numberReader: KindRules['typed']['reader'] = ({ unit, isMeasurement }, field) => {
  const conversion = conversionFrom(field, unit);
  if (!conversion) return () => null;
  return (stored) => {
    const value = convertNumber(stored, conversion.convert);
    if (isQualified(value)) return isMeasurement ? { qualifier: value.qualifier, bound: value.value } : null;
    return isMeasurement ? { number: value } : value;
  };
};

const idOf = (thing: string): KindRules => ({
  describe: () => thing,
  index: AS_TEXT,
  compare: AS_SAVED,
  statistics: COUNTED,
  typed: asStored(() => GraphQLID),
  exported: plainCell,
});

export const VALUE_KINDS: Readonly<Record<ValueKind, KindRules>> = {
  number: {
    describe: (unit) => (unit ? `a number in ${unit}` : 'a number with no unit'),
    index: { column: 'number', items: (value) => [numberOrText(value)] },
    compare: { ...AS_SAVED, readOperand: readMeasure },
    statistics: { isSummed: true, groupKey: Number, localTime: null },
    typed: { type: () => GraphQLFloat, reader: numberReader },
    exported: (value, written) => (isQualified(value) ? written().digits : written()),
  },
  text: {
    describe: () => 'text',
    index: AS_TEXT,
    compare: AS_SAVED,
    statistics: COUNTED,
    typed: asStored(() => GraphQLString),
    exported: plainCell,
  },
  boolean: {
    describe: () => 'a boolean',
    index: { column: 'number', items: (value) => [Number(value)] },
    compare: AS_SAVED,
    statistics: { ...COUNTED, groupKey: (text) => text === '1' },
    typed: asStored(() => GraphQLBoolean),
    exported: plainCell,
  },
  date: {
    describe: () => 'a date',
    index: AS_TEXT,
    compare: AS_SAVED,
    statistics: { ...COUNTED, localTime: (column) => Prisma.sql`${column}::timestamp` },
    typed: asStored(() => GraphQLString),
    exported: (value) => ({ day: value as string }),
  },
  datetime: {
    describe: () => 'a datetime',
    index: AS_TEXT,
    compare: AS_SAVED,
    statistics: {
      ...COUNTED,
      localTime: (column, zone) => Prisma.sql`${column}::timestamptz AT TIME ZONE ${zone}`,
    },
    typed: { type: () => DateTimeScalar, reader: () => (value) => new Date(value as string) },
    exported: plainCell,
  },
  time: {
    describe: () => 'a time',
    index: AS_TEXT,
    compare: AS_SAVED,
    statistics: COUNTED,
    typed: asStored(() => GraphQLString),
    exported: (value) => ({ time: value as string }),
  },
  choice: {
    describe: () => 'a choice',
    index: AS_TEXT,
    compare: AS_SAVED,
    statistics: COUNTED,
    typed: asStored(() => GraphQLString),
    exported: plainCell,
  },
  'list of choices': {
    describe: () => 'a list of choices',
    index: AS_TEXT,
    compare: { ...AS_SAVED, contains: 'a whole item' },
    statistics: COUNTED,
    typed: asStored(() => listOf(GraphQLString)),
    exported: jsonUnlessEmpty,
  },
  'list of text': {
    describe: () => 'a list of text',
    index: AS_TEXT,
    compare: AS_SAVED,
    statistics: COUNTED,
    typed: asStored(() => listOf(GraphQLString)),
    exported: jsonUnlessEmpty,
  },
  tags: {
    describe: () => 'tags',
    index: { column: 'text', items: (value) => (value as Tag[]).map(tagAsText) },
    compare: { readOperand: readTag, contains: 'a whole item' },
    statistics: COUNTED,
    typed: asStored(({ tag }) => listOf(tag)),
    exported: jsonUnlessEmpty,
  },
  'rich text': {
    describe: () => 'rich text',
    index: { column: 'text', items: (value) => [(readRichText(value) as RichText).text] },
    compare: AS_SAVED,
    statistics: COUNTED,
    typed: asStored(() => JsonScalar),
    exported: jsonUnlessEmpty,
  },
  JSON: {
    describe: () => 'JSON',
    index: AS_PRESENT,
    compare: AS_SAVED,
    statistics: COUNTED,
    typed: asStored(() => JsonScalar),
    exported: (value) => JSON.stringify(value),
  },
  curve: {
    describe: () => 'a curve',
    index: AS_PRESENT,
    compare: AS_SAVED,
    statistics: COUNTED,
    typed: asStored(() => CURVE),
    exported: jsonUnlessEmpty,
  },
  table: {
    describe: () => 'a table',
    // The mark of one row.
    index: { column: 'text', items: () => [null] },
    compare: AS_SAVED,
    statistics: COUNTED,
    typed: asStored(({ row }) => listOf(row())),
    // Its rows have a sheet of their own.
    exported: () => null,
  },
  'lab object': idOf('a lab object'),
  note: idOf('a note'),
  'note template': idOf('a note template'),
  user: idOf('a user'),
  file: idOf('a file'),
};

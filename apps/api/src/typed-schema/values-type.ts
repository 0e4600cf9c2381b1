import {
  cellOf,
  type Cells,
  type Json,
  type PlacedField,
  rowsOf,
  seriesNameOf,
  type ValueKind,
} from '@benchform/form-engine';
import {
  GraphQLBoolean,
  type GraphQLFieldConfig,
  GraphQLFloat,
  GraphQLID,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  type GraphQLOutputType,
  GraphQLString,
} from 'graphql';
import { groupBy, type RequestContext } from '../graphql/request-context';
import { DateTimeScalar, JsonScalar } from '../graphql/scalars';
import type { FrozenVersion } from '../query/template-scope';
import type { BoundName } from './bind-names';

/** A form's cells or a row's, with the version whose keys they have. */
export interface Source {
  readonly versionId: string;
  readonly cells: Cells;
}

type Config = GraphQLFieldConfig<Source, RequestContext>;

/** Aliases inside rows multiply an answer, so each value is paid for as it is given. */
const BYTES_PER_VALUE = 40;

const listOf = (type: GraphQLOutputType): GraphQLOutputType => new GraphQLList(new GraphQLNonNull(type));

/** The type of `values`, with a field for each bound name. `tag` is the main schema's type. */
export function valuesType(
  names: readonly BoundName[],
  versions: readonly FrozenVersion[],
  tag: GraphQLOutputType,
): GraphQLObjectType<Source, RequestContext> {
  const placed = new Map(
    versions.map(({ id, compiled }) => [
      id,
      new Map([...compiled.fieldsById.values()].map((field) => [seriesNameOf(field), field])),
    ]),
  );
  const latest = versions.at(-1);
  const namesWithin = groupBy(names, ({ within }) => within);
  const rowTypes = new Map<string, GraphQLObjectType>();

  const plainTypes: Partial<Record<ValueKind, GraphQLOutputType>> = {
    number: GraphQLFloat,
    text: GraphQLString,
    boolean: GraphQLBoolean,
    date: GraphQLString,
    datetime: DateTimeScalar,
    choice: GraphQLString,
    'list of choices': listOf(GraphQLString),
    'list of text': listOf(GraphQLString),
    tags: listOf(tag),
    'rich text': JsonScalar,
    JSON: JsonScalar,
  };

  const typeOf = ({ kind, series, rowType, label }: BoundName): GraphQLOutputType => {
    if (!rowType) return plainTypes[kind] ?? GraphQLID;
    const _id: Config = {
      type: new GraphQLNonNull(GraphQLID),
      description: "The row's id.",
      resolve: ({ cells }) => cells._id,
    };
    const type =
      rowTypes.get(rowType) ??
      new GraphQLObjectType({
        name: rowType,
        description: `A row of ${label}.`,
        fields: { _id, ...fieldsOf(series) },
      });
    rowTypes.set(rowType, type);
    return listOf(type);
  };

  const fieldOf = (bound: BoundName): Config => {
    const current = latest && placed.get(latest.id)?.get(bound.series);
    return {
      type: typeOf(bound),
      description: `${current?.definition.label ?? bound.label}${bound.unit && ` (${bound.unit})`}`,
      deprecationReason: deprecationOf(bound, current, namesWithin(bound.within)),
      resolve: ({ versionId, cells }, _, context) => {
        const field = placed.get(versionId)?.get(bound.series);
        if (field?.columns) {
          context.reserveBytes(BYTES_PER_VALUE * rowsOf(cells, field).length);
          return rowsOf(cells, field).map((row) => ({ versionId, cells: row }));
        }
        const value = field ? cellOf(cells, field) : null;
        context.reserveBytes(BYTES_PER_VALUE + sizeOf(value));
        return bound.kind === 'datetime' && value !== null ? new Date(value as string) : value;
      },
    };
  };
  const fieldsOf = (within: string): Record<string, Config> =>
    Object.fromEntries(namesWithin(within).map((bound) => [bound.name, fieldOf(bound)]));

  return new GraphQLObjectType({
    name: 'Values',
    description:
      "A form's values. A field is null where it is empty, and where the form's version does not have it.",
    fields: fieldsOf(''),
  });
}

function sizeOf(value: Json): number {
  return typeof value === 'string'
    ? value.length
    : value && typeof value === 'object'
      ? JSON.stringify(value).length
      : 0;
}

function deprecationOf(
  bound: BoundName,
  current: PlacedField | undefined,
  siblings: readonly BoundName[],
): string | undefined {
  if (current?.key === bound.key) return undefined;
  const idOf = (series: string): string | undefined => series.split('/')[0];
  const successor = current
    ? siblings.find(({ series, key }) => series === bound.series && key === current.key)
    : siblings.findLast(({ series }) => idOf(series) === idOf(bound.series));
  if (current) return `Renamed to \`${successor?.name}\`. It still gives the value.`;
  if (!successor || successor.series === bound.series) return 'The latest version does not have this field.';
  return `Other versions have another type or unit, and give the value as \`${successor.name}\`.`;
}

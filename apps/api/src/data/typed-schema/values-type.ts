import { cellOf, type Cells, type Json, rowsOf, seriesNameOf } from '@benchform/form-engine';
import {
  type GraphQLFieldConfig,
  GraphQLFloat,
  GraphQLID,
  GraphQLNonNull,
  GraphQLObjectType,
  type GraphQLOutputType,
  GraphQLString,
} from 'graphql';
import { VALUE_KINDS } from '../../forms/value-kinds/value-kinds';
import { groupBy } from '../../platform/graphql/loaders';
import type { RequestContext } from '../../platform/graphql/request-context';
import { type BoundName, fieldAndKindOf } from '../../templates/typed-names/bind-names';
import type { FrozenVersion } from '../../templates/versions/frozen-versions';
import { deprecationOf } from './deprecation';

/** A form's cells or a row's, with the version whose keys they have. */
export interface Source {
  readonly versionId: string;
  readonly cells: Cells;
}

type Config = GraphQLFieldConfig<Source, RequestContext>;

/** Aliases inside rows multiply an answer, so each value is paid for as it is given. */
const BYTES_PER_VALUE = 40;

const MEASUREMENT = new GraphQLObjectType({
  name: 'Measurement',
  description: 'A number, or a result beyond a detection limit such as "<5".',
  fields: {
    number: { type: GraphQLFloat, description: 'Null for a result beyond a limit.' },
    qualifier: { type: GraphQLString, description: '`<` or `>`, and null for a plain number.' },
    bound: { type: GraphQLFloat, description: 'The limit that the qualifier refers to.' },
  },
});

/** The type of `values`, with a field for each bound name. `tag` is the main schema's type. */
export function valuesType(
  names: readonly BoundName[],
  versions: readonly FrozenVersion[],
  tag: GraphQLOutputType,
): GraphQLObjectType<Source, RequestContext> {
  const placed = new Map(
    versions.map(({ id, compiled }) => [
      id,
      new Map([...compiled.fieldsById.values()].map((field) => [fieldAndKindOf(seriesNameOf(field)), field])),
    ]),
  );
  const latest = versions.at(-1);
  const namesWithin = groupBy(names, ({ within }) => within);
  const rowTypes = new Map<string, GraphQLObjectType>();

  const rowTypeOf = ({ series, rowType = '', label }: BoundName): GraphQLObjectType => {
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
    return type;
  };

  const fieldOf = (bound: BoundName): Config => {
    const identity = fieldAndKindOf(bound.series);
    const current = latest && placed.get(latest.id)?.get(identity);
    const { type, reader } = VALUE_KINDS[bound.kind].typed;
    const readers = new Map(
      [...placed].map(([id, fields]) => {
        const field = fields.get(identity);
        return [id, field && reader(bound, field)];
      }),
    );
    return {
      type: bound.isMeasurement ? MEASUREMENT : type({ tag, row: () => rowTypeOf(bound) }),
      description: `${current?.definition.label ?? bound.label}${bound.unit && ` (${bound.unit})`}`,
      deprecationReason: deprecationOf(bound, current, namesWithin(bound.within)),
      resolve: ({ versionId, cells }, _, context) => {
        const field = placed.get(versionId)?.get(identity);
        if (field?.columns) {
          context.reserveBytes(BYTES_PER_VALUE * rowsOf(cells, field).length);
          return rowsOf(cells, field).map((row) => ({ versionId, cells: row }));
        }
        const value = field ? cellOf(cells, field) : null;
        context.reserveBytes(BYTES_PER_VALUE + sizeOf(value));
        return value === null ? null : readers.get(versionId)?.(value);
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

import type { Json, PlacedField } from '@benchform/form-engine';
import type { OutgoingCell, OutgoingNumber } from '@benchform/spreadsheets';
import type { GraphQLOutputType } from 'graphql';
import type { Prisma } from '../../platform/database/generated/client';
import type { BoundName } from '../../templates/typed-names/bind-names';
import type { Item } from '../query/cell-writes';
import type { OperandReader } from './operands';

/** All that the server needs to know of a kind of value. No rule is given a null value. */
export interface KindRules {
  /** Completes the message `"mass" is …`. */
  readonly describe: (unit: string) => string;
  readonly index: {
    /** The column of `cell` that it is compared and sorted by. */
    readonly column: 'number' | 'text';
    /** One for each row of `cell`. They are stored, so a change needs the index to be rebuilt. */
    readonly items: (value: Json) => Item[];
  };
  /** The engine says which operators apply, since the web app offers them too. */
  readonly compare: {
    readonly readOperand: OperandReader;
    /** What `contains` looks for, where it applies. */
    readonly contains: 'part of a text' | 'a whole item';
  };
  readonly statistics: {
    /** Whether it has a mean and a trend. Other values are only counted. */
    readonly isSummed: boolean;
    /** From the index's column, as text, to the key of a group. */
    readonly groupKey: (text: string) => Json;
    /** From the index's column to a timestamp in the zone. Null if it cannot be grouped by period. */
    readonly localTime: ((column: Prisma.Sql, zone: string) => Prisma.Sql) | null;
  };
  /** In a template's typed schema. */
  readonly typed: {
    /** `tag` is the main schema's type, and `row` makes that of a table's rows. */
    readonly type: (types: {
      readonly tag: GraphQLOutputType;
      readonly row: () => GraphQLOutputType;
    }) => GraphQLOutputType;
    /** From a value of the field to what the name gives. */
    readonly reader: (name: BoundName, field: PlacedField) => (value: Json) => unknown;
  };
  readonly exported: (value: Json, asNumber: () => OutgoingNumber) => OutgoingCell;
}

import {
  agreed,
  type CatalogField,
  type Conversion,
  conversionOf,
  type Series,
} from '@benchform/form-engine';
import { Prisma } from '../../platform/database/generated/client';
import { badInput } from '../../platform/http/refusals';
import { describeKind, pathIn, type Scope, seriesSql } from './template-scope';

export interface Part {
  readonly series: Series;
  readonly id: Prisma.Sql;
  /** Into the unit of `main`. */
  readonly conversion: Conversion;
}

/** A field whose values can all be put side by side, in the unit of its newest version. */
export interface ComparableField {
  readonly main: Series;
  readonly parts: readonly Part[];
  /** True for the rows of `cell` that hold its values. */
  readonly isOwn: Prisma.Sql;
  /** Such a row's number in the unit of `main`. */
  readonly number: Prisma.Sql;
}

/** Refuses a field whose kind differs between versions, or whose units cannot be converted. */
export function comparable(scope: Scope, { key, series: all }: CatalogField): ComparableField {
  const [main] = all;
  const parts = all.flatMap((series) => {
    const conversion =
      series.kind === main.kind &&
      agreed([...series.placed.values()].map((field) => conversionOf(field, main.newest)));
    return conversion ? [{ series, conversion, id: seriesSql(scope, series) }] : [];
  });
  if (parts.length < all.length) {
    const ways = all.map((each) => {
      const numbers = each.versionNumbers.toReversed();
      return `${describeKind(each)} in version${numbers.length > 1 ? 's' : ''} ${numbers.join(', ')}`;
    });
    const message = `"${key}" is ${ways.join(', but ')}. Such values cannot be compared, so choose one version (\`versionId\`).`;
    throw badInput('MIXED_VERSIONS', message, pathIn(scope, key));
  }

  // Through a double, so that 60 min is 1 h exactly, though the factor between them is no finite decimal.
  const cases = parts
    .filter(({ conversion }) => !conversion.isIdentity)
    .map(
      ({ id, conversion: { factor, offset } }) =>
        Prisma.sql`WHEN ${id} THEN (number * ${factor}::text::numeric + ${offset}::text::numeric)::float8::text::numeric`,
    );
  return {
    main,
    parts,
    isOwn: Prisma.sql`series IN (${Prisma.join(parts.map(({ id }) => id))})`,
    number:
      cases.length > 0
        ? Prisma.sql`CASE series ${Prisma.join(cases, ' ')} ELSE number END`
        : Prisma.sql`number`,
  };
}

export function takesQualifiers({ parts }: Pick<ComparableField, 'parts'>): boolean {
  return parts.some(({ series }) =>
    [...series.placed.values()].some(({ definition }) => definition.allowQualifiers),
  );
}

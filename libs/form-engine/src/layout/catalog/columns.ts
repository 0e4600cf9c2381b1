import type { Catalog, CatalogField, Series } from './catalog';

export interface Column {
  /** Unique on its level: the key, with a version or a unit only where the key alone would not do. */
  readonly header: string;
  readonly field: CatalogField;
  readonly series: Series;
}

/** A column for each series, so that values of different kinds or units never share one. */
export function columnsOf({ fields, byKey }: Catalog): Column[] {
  return fields.flatMap((field) => {
    const hasSeveralUnits = field.series.filter(({ kind }) => kind === 'number').length > 1;
    return field.series.map((series) => {
      const ownsKey = byKey.get(field.key) === field && series.kind === field.series[0].kind;
      const version = ownsKey ? '' : `@v${series.versionNumbers[0]}`;
      const unit = hasSeveralUnits && series.unit ? ` (${series.unit})` : '';
      return { header: (ownsKey ? field.key : series.newest.key) + version + unit, field, series };
    });
  });
}

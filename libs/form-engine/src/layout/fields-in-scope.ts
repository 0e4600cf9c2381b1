import type { FormLevel, PlacedField } from './layout';

export interface FieldInScope {
  /** As a formula writes it: `@a`, `@t[].a`, `@@a`. */
  readonly reference: string;
  readonly field: PlacedField;
}

/** Every way to read a field from `level`, nearest level first, without the formula that is being written. */
export function fieldsInScope(level: FormLevel, ownKey?: string | null): FieldInScope[] {
  const own = level.fields.get(ownKey ?? '');
  const reach = (prefix: string, field: PlacedField): FieldInScope[] => {
    if (field.columns)
      return field.columns.inOrder.flatMap((column) => reach(`${prefix}${field.key}[].`, column));
    return field.holds.kind === 'opaque' || field === own ? [] : [{ reference: prefix + field.key, field }];
  };
  const from = (at: FormLevel | undefined, prefix: string): FieldInScope[] =>
    at ? [...at.inOrder.flatMap((field) => reach(prefix, field)), ...from(at.parent, `@${prefix}`)] : [];
  return from(level, '@');
}

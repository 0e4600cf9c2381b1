import { type CompiledVersion, compileVersion, type Field } from '@benchform/form-engine';
import { useMemo } from 'react';
import type { Version } from '../../worksheet/version/version';
import type { ExpressionPlace } from '../formula-editor/formula-editor';
import type { Settings } from './settings';

/** Where the formula, condition and checks of the field that is being edited stand. */
export function useExpressionPlace(
  version: Version,
  tableId: string | undefined,
  key: string,
  settings: Settings,
): ExpressionPlace {
  const { type, unit, convertUnits, allowQualifiers, decimals, significantDigits, roundResult } = settings;
  // The formula's own editor need not wait for the draft to be compiled at each of its keystrokes.
  const expression = settings.checks?.length ? settings.expression : undefined;
  const compiled = useMemo(
    () =>
      withEditedField(version.compiled, tableId, {
        key,
        type,
        unit,
        convertUnits,
        allowQualifiers,
        decimals,
        significantDigits,
        roundResult,
        expression,
      }),
    [
      version,
      tableId,
      key,
      type,
      unit,
      convertUnits,
      allowQualifiers,
      decimals,
      significantDigits,
      roundResult,
      expression,
    ],
  );
  const table = version.compiled.fieldsById.get(tableId ?? '')?.path;
  return { versionId: version.id, compiled, table, fieldKey: key };
}

/** The draft as expressions will see it once the field is saved. A field that exists is found by its key. */
function withEditedField(
  { fields }: CompiledVersion,
  tableId: string | undefined,
  edited: Pick<Field, 'key' | 'type'> & Partial<Field>,
): CompiledVersion {
  const within = (level: readonly Field[], ownerId?: string): Field[] => {
    if (ownerId !== tableId)
      return level.map((field) =>
        field.fields ? { ...field, fields: within(field.fields, field.id) } : field,
      );
    const own = level.find(({ key }) => key === edited.key);
    const columns = edited.type === 'TABLE' ? (own?.fields ?? []) : undefined;
    return [
      ...level.filter((field) => field !== own),
      { id: own?.id ?? '', label: '', optional: true, ...edited, fields: columns },
    ];
  };
  return compileVersion(within(fields));
}

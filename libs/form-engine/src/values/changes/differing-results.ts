import type { Cells } from '../rows';
import { type Json, sameJson } from '../../basics/json';
import { forEachPair } from './upgrade-changes';
import { type FormLevel, isFormula, type PlacedField } from '../../layout/layout';
import type { Change } from './list-changes';

interface Correction {
  readonly field: PlacedField;
  readonly path: string;
  readonly rowId: string | undefined;
  readonly stored: Json;
  readonly corrected: Json;
}

/** The results, in rows too, that are not the same in two calculations of one form. */
export function differingResults(top: FormLevel, stored: Cells, calculated: Cells): Correction[] {
  const found: Correction[] = [];
  forEachPair(top, top, stored, calculated, ({ is, oldValue, newValue, path, rowId }) => {
    if (is && isFormula(is) && !sameJson(oldValue, newValue))
      found.push({ field: is, path, rowId, stored: oldValue ?? null, corrected: newValue });
  });
  return found;
}

/** For a save that changes nothing else: the results in rows that an earlier release got wrong. */
export function correctionsInRows(top: FormLevel, stored: Cells, calculated: Cells): Change[] {
  return differingResults(top, stored, calculated).map(
    ({ field, path, rowId, stored: oldValue, corrected }) => ({
      kind: 'VALUE',
      path,
      fieldId: field.definition.id,
      rowId,
      calculated: true,
      oldValue,
      newValue: corrected,
    }),
  );
}

import { isQualified } from '../../fields/types/qualified';
import type { FormLevel, PlacedField } from '../../layout/layout';
import { cellOf, type Cells, copyCells, rowsOf } from '../../values/rows';
import { typedOf } from '../../values/typed-digits';
import type { CompiledVersion } from '../../version/compile-version';
import { Calculation } from '../calculate';
import { shownNumber } from './shown-number';

/** The text of a cell of one form, or nothing if it holds no number. */
export type CellText = (cells: Cells, field: PlacedField) => string | undefined;

export function cellTextsOf(version: CompiledVersion, stored: Cells): CellText {
  let calculation: Calculation | undefined;
  const calculate = (): Calculation =>
    (calculation ??= new Calculation(version, copyCells(version.top, stored)));
  return (cells, field) =>
    shownNumber(version, field, typedOf(cells, field), { rowId: cells._id as string | undefined, calculate });
}

/** A form's or a row's values in the same shape, with each number as the text that is shown. */
export function displayCells(level: FormLevel, cells: Cells, show: CellText): Cells {
  const shown: Cells = level.parent ? { _id: cells._id ?? null } : {};
  for (const field of level.inOrder) {
    const { columns, key } = field;
    const [value, text] = [cellOf(cells, field), show(cells, field)];
    if (columns) shown[key] = rowsOf(cells, field).map((row) => displayCells(columns, row, show));
    else shown[key] = text && isQualified(value) ? { ...value, value: text.slice(1) } : (text ?? value);
  }
  return shown;
}

export function displayValues(version: CompiledVersion, stored: Cells): Cells {
  return displayCells(version.top, stored, cellTextsOf(version, stored));
}

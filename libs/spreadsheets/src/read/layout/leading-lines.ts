import { type Cell, isFilled, type Line, textOf } from '../grid';
import type { Mapped } from './map-columns';
import { isCommonUnit, isNumeric, isSameUnit, splitUnit, unitOfField } from './units';

/** The unit of each column, if the line holds units and nothing else. */
export function unitsIn({ cells }: Line, mapped: readonly Mapped[]): string[] | undefined {
  const texts = cells.map(textOf).map((text) => (/^[([]?-*[)\]]?$/.test(text) ? '' : text));
  const inBrackets = (text: string): string | undefined => {
    const { name, unit } = splitUnit(text);
    return name === '' && !/^[\d.,\s]+$/.test(unit ?? '') ? unit : undefined;
  };
  const numeric = mapped.filter(({ field }) => isNumeric(field.definition));
  const isUnit = ({ field, column }: Mapped): boolean => {
    const [text = '', wanted] = [texts[column], unitOfField(field.definition)];
    if (inBrackets(text) !== undefined || /^units?:?$/i.test(text)) return true;
    return (
      isNumeric(field.definition) &&
      (isCommonUnit(text) || (wanted !== undefined && isSameUnit(text, wanted)))
    );
  };
  const isAllDashes =
    cells.length > 1 &&
    texts.every((text) => text === '') &&
    numeric.length > 0 &&
    numeric.every(({ column }) => isFilled(cells[column]));
  const holdsUnits =
    (numeric.some(isUnit) || isAllDashes) && mapped.every((each) => !texts[each.column] || isUnit(each));
  return holdsUnits ? texts.map((text) => inBrackets(text) ?? text) : undefined;
}

function looksOf(cell: Cell | undefined): string {
  const text = textOf(cell);
  if (text === '') return 'blank';
  return /^[\d.,+-]+$/.test(text) ? 'number' : 'text';
}

/**
 * Some instruments write no header, but open with a record about the file. It differs from all the
 * other lines both in its number of cells and in what several of them hold.
 */
export function hasOwnFirstLine([first, ...rest]: readonly Line[]): boolean {
  const width = rest[0]?.cells.length;
  if (!first || rest.length < 3 || first.cells.length === width) return false;
  if (rest.some(({ cells }) => cells.length !== width)) return false;
  const odd = first.cells.filter(
    (cell, column) =>
      looksOf(cell) !== 'blank' && rest.every(({ cells }) => looksOf(cells[column]) !== looksOf(cell)),
  );
  return odd.length >= 3;
}

import { isSameUnit, splitUnit } from '@benchform/form-engine';
import { type Cell, holdsMeasure, isFilled, type Line, textOf } from '../grid';
import { isNumeric, looksLikeUnit } from '../units/spelling';
import { statedBy, wantedBy } from '../units/stated';
import type { Mapped } from './found-table';
import { isFailure } from './wording';

/**
 * Whether a line goes on with the header, and gives units or scales. The nearer it is to the header, the less
 * proof that needs: just under it, a line with words over the numbers and no sample's name is taken to.
 */
export function isUnitLine(
  { cells }: Line,
  mapped: readonly Mapped[],
  place: 'first' | 'skipped' | 'among',
): boolean {
  const numeric = mapped.filter(({ field }) => isNumeric(field.definition));
  // `10^6/mL` starts as a number does.
  const isNumber = (cell: Cell | undefined): boolean =>
    holdsMeasure(cell) && (typeof cell === 'object' || !/^\(?1[^/]{0,8}\/\D|^\(1[0e]\D/i.test(textOf(cell)));
  if (numeric.some(({ column }) => isNumber(cells[column]))) return false;
  if (place === 'among' && !numeric.some(({ column }) => isFilled(cells[column]))) return false;
  const texts = cells.map(textOf).map((text) => (/^[([]?-*[)\]]?$/.test(text) ? '' : text));
  const isPlainUnit = (text = ''): boolean => {
    const { unit, power } = statedBy(text);
    return unit === undefined
      ? power !== undefined
      : looksLikeUnit(unit) || looksLikeUnit(splitUnit(text).unit ?? '');
  };
  const isUnit = ({ field, column }: Mapped): boolean => {
    const [text = '', wanted] = [texts[column], wantedBy(field.definition).unit];
    const { name, unit = '' } = splitUnit(text);
    if (place === 'among' || text === '') return isPlainUnit(text);
    if ((name === '' && !/^[\d.,\s]+$/.test(unit)) || /^units?:?$/i.test(text)) return true;
    if (!isNumeric(field.definition)) return false;
    const isUnknown =
      place === 'skipped' || (wanted && numeric.length < mapped.length)
        ? !isFailure(text)
        : statedBy(text).doubt !== undefined;
    return isUnknown || isPlainUnit(text) || (wanted !== undefined && isSameUnit(text, wanted));
  };
  const fitsAll = mapped.every((each) => !texts[each.column] || isUnit(each));
  if (place === 'among') return fitsAll && numeric.some(isUnit);
  const isAllDashes =
    cells.length > 1 &&
    texts.every((text) => text === '') &&
    numeric.length > 0 &&
    numeric.every(({ column }) => isFilled(cells[column]));
  if (isAllDashes || (fitsAll && numeric.some(isUnit))) return true;
  if (cells.some(isNumber)) return false;
  // Other columns may go on with their names, as `Sample` does with `ID`.
  const inBrackets = texts.some((text) => /[)\]]$/.test(text) && isPlainUnit(text));
  return numeric.some(({ column }) => isPlainUnit(texts[column])) || (inBrackets && texts[0] === '');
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

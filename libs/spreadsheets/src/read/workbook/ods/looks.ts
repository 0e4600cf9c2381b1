// SheetJS gives a cell's value and what it shows, but not its font, what is hidden, or a time's sign and fraction of a second.
import { limitExceeded } from '@benchform/form-engine';
import { MOST_CELLS, MOST_COLUMNS, tooManyCells } from '../../grid';
import { type Archive, type Attributes, damaged } from '../archive';
import type { Run } from '../sheet';

export interface SheetLooks {
  readonly isHidden: boolean;
  /** By `keyOf`, the cells with anything struck out or raised. */
  readonly runs: Map<number, readonly Run[]>;
  /** By `keyOf`, in days. */
  readonly times: Map<number, number>;
  readonly hiddenRows: Set<number>;
}

interface Style extends Omit<Run, 'text'> {
  readonly isHidden?: boolean;
}

const LAST_ROW = 1_048_576;
// The library builds an object for each, however briefly the file repeats it.
const MOST_FILLED = 2_000_000;

export const keyOf = (row: number, column: number): number => row * MOST_COLUMNS + column;

function countOf(attribute = '1'): number {
  if (!/^[1-9]\d{0,8}$/.test(attribute)) throw damaged('it repeats something a wrong number of times');
  return Number(attribute);
}

function daysIn(duration = ''): number | undefined {
  const [, sign, hours, minutes, seconds] = /^(-?)PT(\d+)H(\d+)M([\d.]+)S$/.exec(duration) ?? [];
  if (sign === undefined) return undefined;
  return ((sign ? -1 : 1) * (Number(hours) * 3_600 + Number(minutes) * 60 + Number(seconds))) / 86_400;
}

async function readStyles(archive: Archive): Promise<Map<string | undefined, Style>> {
  const styles = new Map<string | undefined, Style>();
  for (const path of ['styles.xml', 'content.xml'].filter((each) => archive.has(each))) {
    let name: string | undefined;
    let isPast = false;
    const add = (more: Style | undefined): void =>
      void (name && styles.set(name, { ...styles.get(name), ...more }));
    await archive.read(path, {
      open(tag, attributes) {
        const [line, position] = ['line-through-style', 'position'].map(
          (each) => attributes[`style:text-${each}`],
        );
        isPast ||= tag === 'body';
        if (tag === 'style') {
          name = attributes['style:name'];
          styles.delete(name);
          add(styles.get(attributes['style:parent-style-name']));
        }
        if (line) add({ isStruck: line !== 'none' });
        if (position) add({ isRaised: position.startsWith('super') || parseFloat(position) > 0 });
        if (attributes['table:display'] === 'false') add({ isHidden: true });
      },
      close: (tag) => void (tag === 'style' && (name = undefined)),
      hasEnough: () => isPast,
    });
  }
  return styles;
}

/** One for each sheet, in their order. It also holds the file to the limits, before the library sees it. */
export async function readLooks(archive: Archive): Promise<SheetLooks[]> {
  const styles = await readStyles(archive);
  const sheets: SheetLooks[] = [];
  let columnStyles: (string | undefined)[] = [];
  let row = { at: 0, count: 0, column: 0, attributes: {} as Attributes };
  let cell:
    | { count: number; isFilled: boolean; time?: number; runs: Run[]; fonts: (Style | undefined)[] }
    | undefined;
  let [filled, spanned, inText, asides] = [0, 0, false, 0];

  const closeCell = ({ count, isFilled, time, runs }: NonNullable<typeof cell>): void => {
    const [from, sheet] = [row.column, sheets.at(-1)];
    row.column += count;
    if (!isFilled) return;
    if (row.column > MOST_COLUMNS || row.at + row.count > LAST_ROW)
      throw damaged('a cell lies outside its sheet');
    if ((filled += count * row.count) > MOST_FILLED)
      throw limitExceeded('The workbook has more than 2,000,000 filled cells. Save it as .xlsx or CSV.');
    const isMarked = runs.some(({ isRaised, isStruck }) => isRaised || isStruck);
    for (let at = row.at; at < row.at + row.count; at += 1) {
      if ((row.attributes['table:visibility'] ?? 'visible') !== 'visible') sheet?.hiddenRows.add(at);
      for (let column = from; column < row.column; column += 1) {
        if (isMarked) sheet?.runs.set(keyOf(at, column), runs);
        if (time !== undefined) sheet?.times.set(keyOf(at, column), time);
      }
    }
  };

  await archive.read('content.xml', {
    open(tag, attributes) {
      const [own, byDefault] = [attributes['table:style-name'], attributes['table:default-cell-style-name']];
      const count = countOf(
        attributes['table:number-columns-repeated'] ??
          attributes['table:number-rows-repeated'] ??
          attributes['text:c'],
      );
      if (tag === 's' && (spanned += count) > MOST_CELLS) throw tooManyCells();
      if (asides > 0 || /^(annotation|frame|shapes)$/.test(tag)) asides += 1;
      else if (tag === 'table') {
        sheets.push({
          isHidden: styles.get(own)?.isHidden ?? false,
          runs: new Map(),
          times: new Map(),
          hiddenRows: new Set(),
        });
        [columnStyles, row] = [[], { ...row, at: 0, count: 0 }];
      } else if (tag === 'table-column') {
        for (let left = count; left > 0 && columnStyles.length < MOST_COLUMNS; left -= 1)
          columnStyles.push(byDefault);
      } else if (tag === 'table-row') row = { at: row.at + row.count, count, column: 0, attributes };
      else if (tag.endsWith('table-cell')) {
        const style = own ?? row.attributes['table:default-cell-style-name'] ?? columnStyles[row.column];
        const isFilled = attributes['office:value-type'] !== undefined;
        cell = {
          count,
          isFilled,
          time: daysIn(attributes['office:time-value']),
          runs: [],
          fonts: [styles.get(style)],
        };
      } else if (cell && tag === 'span')
        cell.fonts.push({ ...cell.fonts.at(-1), ...styles.get(attributes['text:style-name']) });
      else if (cell && tag === 's') cell.runs.push({ text: ' '.repeat(count) });
      else if (cell && tag === 'p') {
        if (cell.runs.length > 0) cell.runs.push({ text: '\n' });
        inText = cell.isFilled = true;
      }
    },
    text: (text) => void (inText && asides === 0 && cell?.runs.push({ ...cell.fonts.at(-1), text })),
    close(tag) {
      if (asides > 0) asides -= 1;
      else if (tag === 'p') inText = false;
      else if (tag === 'span') cell?.fonts.pop();
      else if (cell && tag.endsWith('table-cell')) {
        closeCell(cell);
        cell = undefined;
      }
    },
  });
  return sheets;
}

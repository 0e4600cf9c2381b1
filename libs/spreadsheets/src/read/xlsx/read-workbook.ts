import { quote } from '@benchform/form-engine';
import { listed, Unusable } from '../findings';
import { TOP_LINES } from '../grid';
import type { Job } from '../job';
import { fitOf } from '../layout/find-table';
import type { FoundTable } from '../layout/found-table';
import type { Mapped } from '../layout/map-columns';
import { folded } from '../layout/names';
import { columnIndex, readSheet, type SheetGrid } from './read-sheet';
import { openWorkbook, type Sheet, type Workbook } from './workbook';

const LONGEST_NAME = 31;
const MOST_TRIED = 50;

export async function readWorkbook(bytes: Buffer, job: Job): Promise<SheetGrid> {
  const workbook = await openWorkbook(bytes);
  job.outline.sheets = workbook.sheets.map(({ name, hidden }) => ({ name, hidden }));
  const sheet = await chooseSheet(workbook, job);
  job.outline.sheet = sheet.name;
  return readSheet(workbook, sheet);
}

const namesOf = (sheets: readonly Sheet[]): string => listed(sheets.map(({ name }) => quote(name)));

async function chooseSheet(workbook: Workbook, job: Job): Promise<Sheet> {
  const { sheets } = workbook;
  const { options, table, findings } = job;
  const named = (among: readonly Sheet[], name: string): Sheet | undefined =>
    among.find((sheet) => sheet.name === name) ?? among.find((sheet) => folded(sheet.name) === folded(name));

  if (options.sheet !== undefined) {
    const chosen = named(sheets, options.sheet);
    if (chosen) return chosen;
    const message = `There is no \`sheet\` ${quote(options.sheet)}. The workbook has ${namesOf(sheets)}.`;
    throw new Unusable('UNKNOWN_SHEET', message, { option: 'sheet' });
  }

  const visible = sheets.filter(({ hidden }) => !hidden);
  const natural =
    named(visible, table.key.slice(0, LONGEST_NAME)) ??
    named(visible, table.definition.label.slice(0, LONGEST_NAME));
  if (natural) return natural;

  const [chosen, rival] = visible.length === 1 ? visible : await fitting(workbook, visible, job);
  if (!chosen || rival) {
    const message = `The workbook has several sheets: ${namesOf(sheets)}. Choose one with \`sheet\`.`;
    throw new Unusable('AMBIGUOUS_SHEET', message, { option: 'sheet' });
  }
  const others = sheets.filter((sheet) => sheet !== chosen);
  if (others.length > 0) {
    const message = `The sheet ${quote(chosen.name)} was read, and not ${namesOf(others)}. Choose another with \`sheet\`.`;
    findings.warn('OTHER_SHEETS', message, { option: 'sheet' });
  }
  return chosen;
}

/** The sheets that hold something for the table, or if none seems to, those that hold anything. */
async function fitting(workbook: Workbook, sheets: readonly Sheet[], job: Job): Promise<readonly Sheet[]> {
  if (sheets.length > MOST_TRIED) return sheets;
  const tried: { sheet: Sheet; fit: number }[] = [];
  for (const sheet of sheets) {
    const { lines } = await readSheet(workbook, sheet, TOP_LINES);
    if (lines.length > 0) tried.push({ sheet, fit: fitOf(lines, job).fit });
  }
  // One match is often a cover sheet's "Name" or "Date".
  const least = Math.min(2, Math.max(0, ...tried.map(({ fit }) => fit)));
  return tried.filter(({ fit }) => fit >= least).map(({ sheet }) => sheet);
}

/** What a sheet shows differently from how it is read. */
export function reportLooks(
  grid: SheetGrid,
  { rows }: FoundTable,
  mapped: readonly Mapped[],
  { findings }: Job,
): void {
  const lines = new Set(rows.map(({ number }) => number));
  const hidden = grid.hiddenLines.filter((line) => lines.has(line));
  if (hidden.length > 0) {
    const message = `Hidden rows are imported too: ${listed(hidden.map(String))}. Leave them out with \`skip\`.`;
    findings.warn('HIDDEN_LINES', message);
  }
  const columns = new Set(mapped.map(({ column }) => column));
  const merged = grid.merged.filter(
    (range) => columns.has(columnIndex(range)) && lines.has(Number(/\d+$/.exec(range)?.[0])),
  );
  if (merged.length > 0)
    findings.warn('MERGED_CELLS', `Of merged cells, only the first has the value: ${listed(merged)}.`);
}

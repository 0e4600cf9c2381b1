import { quote } from '@benchform/form-engine';
import { listed, Unusable } from '../findings';
import { type Merge, TOP_LINES } from '../grid';
import type { Job } from '../job';
import { fitOf } from '../blocks/find-table';
import type { FoundTable, Mapped } from '../layout/found-table';
import { folded } from '../layout/names';
import { Archive, damaged } from './archive';
import { openOds } from './ods/open-ods';
import type { Sheet, SheetGrid } from './sheet';
import { openXls } from './xls/open-xls';
import { openXlsx } from './xlsx/open-xlsx';

const LONGEST_NAME = 31;
const MOST_TRIED = 50;

export async function readWorkbook(bytes: Buffer, kind: 'zip' | 'xls', job: Job): Promise<SheetGrid> {
  const sheets = await (kind === 'xls' ? openXls(bytes) : openZipped(bytes));
  job.outline.sheets = sheets.map(({ name, hidden }) => ({ name, hidden }));
  const sheet = await chooseSheet(sheets, job);
  job.outline.sheet = sheet.name;
  return sheet.read();
}

async function openZipped(bytes: Buffer): Promise<Sheet[]> {
  const archive = await Archive.open(bytes);
  const isOpenDocument = archive.has('content.xml') && archive.has('META-INF/manifest.xml');
  return isOpenDocument ? openOds(bytes, archive) : openXlsx(archive);
}

const namesOf = (sheets: readonly Sheet[]): string => listed(sheets.map(({ name }) => quote(name)));

async function chooseSheet(sheets: readonly Sheet[], job: Job): Promise<Sheet> {
  if (sheets.length === 0) throw damaged('it has no sheet');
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
    named(visible, table.key.slice(0, LONGEST_NAME)) ?? named(visible, table.label.slice(0, LONGEST_NAME));
  if (natural) return natural;

  const [chosen, rival] = visible.length === 1 ? visible : await fitting(visible, job);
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
async function fitting(sheets: readonly Sheet[], job: Job): Promise<readonly Sheet[]> {
  if (sheets.length > MOST_TRIED) return sheets;
  const tried: { sheet: Sheet; fit: number }[] = [];
  for (const sheet of sheets) {
    const grid = await sheet.read(TOP_LINES);
    if (grid.lines.length > 0) tried.push({ sheet, fit: fitOf(grid, job).fit });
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
  const merged = grid.merged
    .filter(({ left, bottom }) => columns.has(left) && lines.has(bottom))
    .map(rangeOf);
  if (merged.length > 0)
    findings.warn('MERGED_CELLS', `Of merged cells, only the first has the value: ${listed(merged)}.`);
}

const lettersOf = (column: number): string =>
  column >= 0 ? lettersOf(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26)) : '';

const rangeOf = ({ top, left, bottom, right }: Merge): string =>
  `${lettersOf(left)}${top}:${lettersOf(right)}${bottom}`;

export { writeCsv } from './csv';
export type { OutgoingCell, OutgoingSheet } from './sheet';
export { writeXlsx } from './xlsx';

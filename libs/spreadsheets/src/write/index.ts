export { writeCsv } from './csv';
export type { OutgoingCell, OutgoingNumber, OutgoingSheet } from './sheet';
export { writeXlsx } from './xlsx';

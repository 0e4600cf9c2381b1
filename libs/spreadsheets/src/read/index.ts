export { DATE_ORDERS } from './cells/date-spellings';
export { isTimeZone } from './cells/time-zone';
export type { FileIssue } from './findings';
export type { RememberedMapping } from './layout/remembered';
export { DELIMITER_NAMES, type LineRanges, type ReadOptions } from './options';
export type { FileOutline } from './outline';
export { type Reading, readTable, type TakenFile } from './read-table';
export { isEncoding } from './text/decode';

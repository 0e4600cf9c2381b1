export { DATE_ORDERS } from './cells/date-spellings';
export { isTimeZone } from './cells/time-zone';
export type { FileIssue } from './findings';
export { DELIMITER_NAMES, type LineRanges, type ReadOptions, type RememberedMapping } from './options';
export type { FileOutline } from './outline';
export { type Reading, readFields, readTable, type TakenFile } from './read-table';
export { isEncoding } from './text/decode';

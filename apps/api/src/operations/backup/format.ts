// docs/running/backups.md describes the format.

export const FORMAT = 1;
export const FIRST_LINE = `Benchform backup, format ${FORMAT}\n`;
export const ANY_FIRST_LINE = /^Benchform backup, format (\d+)\n/;

/** Neither JSON nor the text of COPY can hold this byte. */
export const END_OF_PART: Buffer = Buffer.of(0);

export const lastLine = (sha256: string): string => `\nsha256 ${sha256}\n`;
export const LAST_LINE_BYTES: number = lastLine('0'.repeat(64)).length;

import { Unusable } from './findings';

const SAVE_AS = 'Save it as .xlsx or CSV.';

const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, 'This is a PDF. Export the data as CSV, text or .xlsx.'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'This is a picture. Export the data as CSV, text or .xlsx.'],
  [/^(.\x8b[\b]|7z\xbc\xaf|Rar!)/, 'This is a compressed archive. Unpack it, and import the file inside.'],
  [
    /^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)\b/i,
    `This is an HTML or XML file, whatever its name says. Open it in a spreadsheet. ${SAVE_AS}`,
  ],
];

// The container of Excel 5 to 2003, then the first record of Excel 2, 3, 4 and a bare later one.
const OLD_WORKBOOK = ['d0cf11e0a1b1', '09000400', '09020600', '09040600', '09080800', '09081000'];

/** Goes by the bytes, since names and content types are often wrong. */
export function kindOf(bytes: Buffer): 'zip' | 'xls' | 'text' {
  const [start, hex] = [bytes.toString('latin1', 0, 200), bytes.toString('hex', 0, 8)];
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) return 'zip';
  if (OLD_WORKBOOK.some((signature) => hex.startsWith(signature))) return 'xls';
  const [, message] = SIGNATURES.find(([signature]) => signature.test(start)) ?? [];
  if (message) throw new Unusable('UNSUPPORTED_FILE', message);
  return 'text';
}

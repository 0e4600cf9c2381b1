import { Unusable } from './findings';

const SAVE_AS = 'Save it as .xlsx or CSV.';

const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^\xd0\xcf.\xe0\xa1\xb1/, `This is an old Excel workbook (.xls), or one with a password. ${SAVE_AS}`],
  [/^%PDF-/, 'This is a PDF. Export the data as CSV, text or .xlsx.'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'This is a picture. Export the data as CSV, text or .xlsx.'],
  [/^(.\x8b[\b]|7z\xbc\xaf|Rar!)/, 'This is a compressed archive. Unpack it, and import the file inside.'],
  [
    /^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)\b/i,
    `This is an HTML or XML file, whatever its name says. Open it in a spreadsheet. ${SAVE_AS}`,
  ],
];

/** Goes by the bytes, since names and content types are often wrong. */
export function kindOf(bytes: Buffer): 'workbook' | 'text' {
  const start = bytes.toString('latin1', 0, 200);
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) return 'workbook';
  const [, message] = SIGNATURES.find(([signature]) => signature.test(start)) ?? [];
  if (message) throw new Unusable('UNSUPPORTED_FILE', message);
  return 'text';
}

import { quote } from '@benchform/form-engine';
import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { Unusable } from '../findings';

export interface Decoded {
  readonly text: string;
  readonly encoding: string;
  /** Set when the file does not say its code page. A doubtful guess must not reach a stored value. */
  readonly guess?: { readonly isDoubtful: boolean; readonly message: string; readonly line: number };
}

const MARKS = Object.entries({
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  efbbbf: 'utf-8',
  fffe: 'utf-16le',
  feff: 'utf-16be',
});
const WESTERN = 'windows-1252';
const CODE_PAGES = [1250, 1251, 1253, 1254, 1255, 1256, 1257, 874]
  .map((page) => `windows-${page}`)
  .concat('shift_jis', 'gbk', 'big5', 'euc-kr');

export const NOT_ASCII = /[^\0-\x7f]/;

/** What other code pages, and UTF-8, look like when they are read as Western European. */
const NOT_WESTERN = new RegExp(
  [
    '[^\\0-\\x7fÀ-ÿŒœŠšŽž\\xa0¡£§©«®°±²³µ·ªº»¼½¾¿€‰‘’“”„•–—…™]',
    '[^\\0-\\x7f\\xa0]{3}|(?<![a-zA-Z])[À-ÿŒœŠšŽž]{2}(?![a-zA-Z])',
    '[a-z][À-ÖØ-ÞŒŠŽ]|[a-zA-Z][¡£³¼¾¿][a-z]|[ÂÃ][^\\0-\\x7fÀ-ÿ]',
    '[À-ÿ][¡£§©±²³µ·ªº¼½¾¿]|[¡£§©®°±²³·ªº»¼½¾][À-ÿ]',
  ].join('|'),
);

export function isEncoding(name: string): boolean {
  return !/^(base64|hex|binary|_)/i.test(name) && iconv.encodingExists(name);
}

/** `knownWords` are the table's labels and choices: finding one tells the code page. */
export function decode(bytes: Buffer, chosen: string | undefined, knownWords: readonly string[]): Decoded {
  const start = bytes.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const encoding = chosen ?? marked ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  const text = iconv.decode(bytes, encoding ?? WESTERN);
  expectText(text);
  if (encoding === undefined) return guessCodePage(bytes, text, knownWords);

  const damage = encoding === 'utf-8' && isUtf8(bytes) ? -1 : text.indexOf('\ufffd');
  const isCutOff = /^utf-?16/i.test(encoding) && bytes.length % 2 === 1;
  if (damage < 0 && !isCutOff) return { text, encoding };
  const { line, word } = around(text, isCutOff ? text.length - 1 : damage);
  const message = `Line ${line} is not valid ${encoding}, at ${word}. Save the file again as UTF-8, or name its \`encoding\`.`;
  throw new Unusable('WRONG_ENCODING', message, { line, option: 'encoding' });
}

function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 2_000);
  const [even = 0, odd = 0] = [0, 1].map(
    (side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length,
  );
  if (Math.max(even, odd) < start.length / 5 || Math.min(even, odd) * 10 >= Math.max(even, odd))
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function expectText(text: string): void {
  const start = text.slice(0, 4_000);
  const controls = start.match(/[^\P{Cc}\0\t\n\f\r]/gu)?.length ?? 0;
  if (controls > 4 && controls > start.length / 20)
    throw new Unusable('UNSUPPORTED_FILE', 'This is a binary file. Export the data as CSV, text or .xlsx.');
}

function guessCodePage(bytes: Buffer, western: string, knownWords: readonly string[]): Decoded {
  const words = knownWords.filter((word) => /[^\0-\x7fµμ°]/.test(word)).map((word) => word.toLowerCase());
  const wordsFound = (encoding: string): number => {
    const start = iconv.decode(bytes.subarray(0, 100_000), encoding).toLowerCase();
    return words.filter((word) => start.includes(word)).length;
  };
  const scores = words.length > 0 ? [WESTERN, ...CODE_PAGES].map(wordsFound) : [0];
  const encoding = CODE_PAGES[scores.indexOf(Math.max(...scores)) - 1] ?? WESTERN;
  const text = encoding === WESTERN ? western : iconv.decode(bytes, encoding);

  const odd = text.search(encoding === WESTERN ? NOT_WESTERN : /\ufffd/);
  const { line, word } = around(text, odd >= 0 ? odd : text.search(NOT_ASCII));
  const mend =
    odd >= 0 ? 'Name its `encoding`, such as windows-1251 or gbk.' : 'If that is wrong, name its `encoding`.';
  const message = `The file is not UTF-8. Read as ${encoding}, line ${line} has ${word}. ${mend}`;
  return { text, encoding, guess: { isDoubtful: odd >= 0, message, line } };
}

function around(text: string, at: number): { line: number; word: string } {
  const before = text.slice(Math.max(0, at - 20), at).split(/[\r\n\t,;]/);
  const [after = ''] = text.slice(at, at + 20).split(/[\r\n\t,;]/);
  return { line: countBreaks(text.slice(0, at)) + 1, word: quote((before.at(-1) ?? '') + after) };
}

export function countBreaks(text: string): number {
  const pattern = /\r\n?|\n/g;
  let count = 0;
  while (pattern.test(text)) count += 1;
  return count;
}

import { type Grid, TOP_LINES, usualWidth } from '../grid';
import { fitOf } from '../blocks/find-table';
import type { Job } from '../job';
import { DELIMITER_NAMES, type DelimiterName } from '../options';
import { decode, type Decoded } from './decode';
import { DELIMITERS, split } from './split';

const SEP_LINE = /^"?sep=([^\r\n])"?[,;\t ]*(?=[\r\n])/i;
const SAMPLE_LENGTH = 200_000;

export async function readText(bytes: Buffer, job: Job): Promise<Grid & Pick<Decoded, 'guess'>> {
  const { options, outline, table } = job;
  const words = table.columns.inOrder.flatMap(({ definition: { label, choices = [] } }) => [
    label,
    ...choices.map((choice) => choice.label ?? choice.value),
  ]);
  const decoded = decode(bytes, options.encoding, words);
  outline.encoding = decoded.encoding;

  const declared = SEP_LINE.exec(decoded.text);
  const text = decoded.text.slice(declared?.[0].length);
  const declaredName = Object.entries(DELIMITERS).find(([, character]) => character === declared?.[1])?.[0];
  const delimiter =
    options.delimiter ?? (declaredName as DelimiterName | undefined) ?? (await detect(text, job));
  outline.delimiter = delimiter;
  const keepsSpaces = /^"?_form_id\b/.test(text);
  return { ...(await split(text, { delimiter, keepsSpaces })), guess: decoded.guess };
}

/** The delimiter under which most headers match, and failing that, the one that gives the most even lines. */
async function detect(text: string, job: Job): Promise<DelimiterName> {
  const sample = text
    .slice(0, SAMPLE_LENGTH)
    .split(/\r\n?|\n/, TOP_LINES + 50)
    .join('\n');
  let best = { delimiter: 'none' as DelimiterName, fit: -1, evenness: 0 };
  for (const delimiter of DELIMITER_NAMES) {
    const isSpaces = delimiter === 'space' || delimiter === 'spaces';
    if (isSpaces && best.fit > 0) continue;
    if (!isSpaces && delimiter !== 'none' && !sample.includes(DELIMITERS[delimiter])) continue;
    const grid = await split(sample, { delimiter, keepsSpaces: false, isSample: true });
    const { lines } = grid;
    const { fit, width = usualWidth(lines) } = fitOf(grid, job);
    // Titles and names have spaces in them, so single ones count only where every word is a header.
    if (delimiter === 'space' && job.table.isForm) continue;
    if (isSpaces && (fit <= 1 || (delimiter === 'space' && fit >= 2 && fit < width))) continue;
    // A header of one cell shows no delimiter, and the commas below it are decimal.
    if (width < 2 && delimiter !== 'none') continue;
    const evenness = width < 2 ? 0 : lines.filter(({ cells }) => cells.length === width).length;
    if (fit > best.fit || (fit === best.fit && evenness > best.evenness)) best = { delimiter, fit, evenness };
  }
  return best.delimiter;
}

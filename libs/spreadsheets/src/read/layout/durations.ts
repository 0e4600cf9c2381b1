import { type Field, quote } from '@benchform/form-engine';
import { holdsMeasure, textOf } from '../grid';
import type { Job } from '../job';
import { type FoundTable, type Mapped, whereColumn } from './found-table';

/** `hh:mm:ss`, `h:min` and `24 h` tell how a clock is written. */
const CLOCK =
  /(?<!\p{L})h{1,2}[:.]?(?:mm?|min)(?:[:.]?(?:ss?|sec))?(?:[.,:]\p{L}+)?|(?:12|24)[ -]?h\p{L}*/giu;
const UNIT =
  /(?<![\p{L}'’])(?:m{1,2}[:.]?ss|[mµμ]?s|(?:milli)?sec(?:ond)?s?|min(?:ute[ns]?|s)?|h|hrs?|hours?|days)(?!\p{L})/iu;
const WORD = /(?<!\p{L})(?:duration|elapsed|retention|runtime|dauer|durée|duración)(?!\p{L})/iu;

function namesDuration(text: string, { key, label }: Field): boolean {
  const words = text
    .slice(0, 300)
    .replace(CLOCK, ' ')
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    // `Time point 2 h`, `Time S1` and `Min time` name no unit of their cells.
    .replace(/(?<![\p{L}\d])(?:\d+ ?\p{L}+|\p{L}\d+)|^min\.? (?=\p{L})/giu, ' ');
  // A field that is itself called a duration is meant to hold one, in hours and minutes.
  return UNIT.test(words) || (WORD.test(words) && !WORD.test(`${key} ${label}`));
}

/** 12:30 in a column of minutes and seconds is not half past twelve. */
export function refuseDurations(found: FoundTable, mapped: readonly Mapped[], { findings }: Job): void {
  if (found.kind === 'export') return;
  for (const { field, column: own, partner } of mapped) {
    if (field.definition.type !== 'TIME' && !partner) continue;
    const column = partner?.holds === 'time' ? partner.column : own;
    const said = [{ heading: found.heading, lines: [] }, ...found.parts].flatMap(({ heading, lines }) => [
      heading.names[column] ?? '',
      ...[...heading.over, ...heading.under, ...lines.slice(0, 2)]
        .filter(({ cells }) => !cells.some(holdsMeasure))
        .map(({ cells }) => textOf(cells[column]))
        .filter((text) => !/\s/.test(text)),
    ]);
    const duration = said.find((text) => namesDuration(text, field.definition));
    if (duration === undefined) continue;
    const option = `${column === own ? 'column' : 'time'}.${field.key}`;
    const { words, ...where } = whereColumn(column, found);
    const message = `${words} holds durations, to judge by ${quote(duration)}, and ${quote(field.definition.label)} takes a time of day. Choose another column, or none, with \`${option}\`. If these are times of day, change the header.`;
    findings.error('DURATION_AS_TIME', message, { ...where, option });
  }
}

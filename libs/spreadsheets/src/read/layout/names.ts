import { type FormLevel, isSameUnit, type PlacedField, splitUnit } from '@benchform/form-engine';
import { type Line, textOf } from '../grid';
import type { ReadOptions } from '../options';
import { splitScale } from '../units/scales';
import { isNumeric, looksLikeUnit } from '../units/spelling';
import { statedIn, wantedBy } from '../units/stated';

export interface Match {
  readonly field: PlacedField;
  /** Lower is closer. */
  readonly rank: number;
}

const MOMENT = /^(date(and|[&/+-])?time|timestamp)$/;
const LONGEST_HEADER = 1_000;

export function folded(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\u200b\ufeff]/g, '');
}

export const spellingOf = ({ cells }: Line): string =>
  cells
    .map((cell) => folded(textOf(cell)))
    .join('\t')
    .trimEnd();

export const isMeasured = ({ definition }: PlacedField): boolean =>
  isNumeric(definition) || ['DATE', 'DATETIME', 'TIME'].includes(definition.type);

export const namesWell = ({ key, definition }: PlacedField): boolean =>
  /well|position/.test(folded(key + definition.label));

/** `Viable (x10^6) cells/mL` is `Viable`, as `Mass (mg)` is `Mass`. */
function bareName(header: string): string {
  if (!/[([（［^×⁰-⁹³]|x ?10|e\d/i.test(header)) return header;
  const { rest, power } = splitScale(header);
  if (power === undefined) return splitUnit(header).name;
  const { name } = splitUnit(rest);
  return name.replace(/\s+(\S+)$/, (whole, last: string) =>
    last.includes('/') && looksLikeUnit(last) ? '' : whole,
  );
}

/** The export's own columns. No key starts this way. */
export const isBookkeeping = (header: string): boolean => header.startsWith('_');

/** Tells which fields a header could mean. */
export class Names {
  private readonly byName = new Map<string, Set<PlacedField>>();
  /** Headers that the user has mapped by hand. They match no field, but they do mark a header line. */
  private readonly chosen: ReadonlySet<string>;

  constructor(level: FormLevel, { columns, remembered }: ReadOptions) {
    for (const field of level.inOrder) {
      const { label } = field.definition;
      // Its time of day is then looked for in another column.
      const isMoment =
        field.definition.type === 'DATETIME' && [field.key, label].some((name) => MOMENT.test(folded(name)));
      for (const name of [field.key, label, splitUnit(label.trim()).name, isMoment ? 'date' : '']
        .map(folded)
        .filter(Boolean))
        this.byName.set(name, (this.byName.get(name) ?? new Set<PlacedField>()).add(field));
    }
    const recalled = Object.values(remembered?.headers ?? {}).flatMap((all) =>
      all.map(({ header }) => header),
    );
    const named = [...(columns?.values() ?? [])].filter((choice) => typeof choice === 'string');
    this.chosen = new Set([...recalled, ...named].map(folded).filter(Boolean));
  }

  matches(header: string): Match[] {
    if (header === '' || header.length > LONGEST_HEADER || isBookkeeping(header)) return [];
    const [whole, bare] = [folded(header), folded(bareName(header))];
    const fields = new Set([...(this.byName.get(whole) ?? []), ...(this.byName.get(bare) ?? [])]);
    return [...fields].map((field) => ({ field, rank: rankOf(header, whole, bare, field) }));
  }

  /** How many of a line's cells are known as headers. */
  count({ cells }: Pick<Line, 'cells'>): number {
    const texts = new Set(cells.map(textOf));
    return [...texts].filter((text) => this.matches(text).length > 0 || this.chosen.has(folded(text))).length;
  }
}

/** The same header in two cases or spellings ranks the same, so that neither column wins unasked. */
function rankOf(header: string, whole: string, bare: string, { key, definition }: PlacedField): number {
  const names = [folded(key), folded(definition.label)];
  const [written, wanted] = [statedIn(header, definition), wantedBy(definition)];
  const agrees =
    written.unit && wanted.unit && isSameUnit(written.unit, wanted.unit) && written.power === wanted.power;
  if (agrees && (names.includes(whole) || names.includes(bare))) return 0;
  if (names.includes(whole)) return 1;
  if (agrees) return 2;
  return names.includes(bare) ? 3 : 4;
}

/** What a text says about the size of its numbers. */
export interface Scale {
  /** 6 for `(x10^6)`. */
  readonly power?: number;
  /** The words that look like a scale, but could mean several things or nothing. */
  readonly doubt?: string;
}

const WORDS: Readonly<Record<string, number>> = { thousand: 3, tsd: 3, million: 6, mio: 6, billion: 9 };
const TIMES = String.raw`(?:(?:1 ?)?[x×*·] ?)`;
const COUNT = String.raw`(?:\/|per\b|cells|cfu|pfu|copies)`;

const form = (pattern: string, flags = 'iu'): RegExp =>
  new RegExp(String.raw`(?<![\d.,])${pattern}(?!\d|[.,]\d)`, flags);
/** It does not start inside a word. */
const word = (pattern: string, flags?: string): RegExp => form(String.raw`(?<!\p{L})${pattern}`, flags);

const SCALES: readonly (readonly [RegExp, (found: string) => number])[] = [
  // Analysers write 10E3 and 10*3 for a thousand.
  [
    form(
      String.raw`${TIMES}?10 ?(?:\^|\*\*?|e) ?(?:\{|\((?=[+-]?\d+\)))?([+-]?\d\d?)(?:\}|(?<=\([+-]?\d+)\))?`,
    ),
    Number,
  ],
  [word(String.raw`(?:[x×*·] ?)?1(?:[.,]0+)?e([+-]?\d\d?)`), Number],
  // E1 to E4 are also hormones, and any E with a number may be a well.
  [word(String.raw`(?:[x×*] ?)?e([+-]\d\d?|\d\d?(?= ?${COUNT})|(?<=[([x×*] ?e)(?:0?[5-9]|1\d))`), Number],
  [word(String.raw`(?:[x×*] ?|in )1((?:[,.' ]?000)+)s?`), zerosIn],
  [form(String.raw`(?<=[([])[1']?((?:,?000)+)(?:'?s|(?<=[1']0+)(?= ?(?:${COUNT}|[)\]])))`), zerosIn],
  [
    word(String.raw`(?<!parts per )(?:in )?(${Object.keys(WORDS).join('|')})s?\.?(?: of)?(?!\p{L})`),
    (name) => WORDS[name.toLowerCase()] ?? 0,
  ],
];

const DOUBTS = [
  word(String.raw`[x×*÷] ?\d[\d.,]*(?:[-^]\d+)?(?<![x×*÷]\d)`),
  form(String.raw`\d[\d.,]* ?(?:\^|\*\*) ?\S+`),
  word(String.raw`10[- ]?\d\d?(?= ?${COUNT})`),
  word(String.raw`\d[\d.,]*e[+-]?\d+`),
  form(String.raw`(?<=[([])(?:10-\d\d?|\/ ?10+)(?=[)\]])`),
  word(String.raw`(?<=\S[\s([_]+)e\d\d?(?=[\s)\]]*$)`),
  word(String.raw`(?:log(?:10|2)?(?= *\S*[(/)\]]| +${COUNT})|log(?:10|2)|(?<=[([])(?:lg|ln))(?!\p{L})`),
  word(String.raw`(?:[kKM] ?(?=cells|CFU|/ ?[µμum][lL])|(?<=[([])(?:k|Mill?\.?|mln|bn)(?=[)\]]))`, 'u'),
];

function zerosIn(digits: string): number {
  return digits.replace(/\D/g, '').length;
}

/** `rest` is the text without its scale. The 10^6 of `pg/10^6 cells` is part of a unit, and stays. */
export function splitScale(written: string): Scale & { readonly rest: string } {
  const text = written
    .slice(0, 300)
    .replace(/(?<=\d)[⁺⁻⁰¹²³⁴-⁹]+/g, (raised) => `^${raised.normalize('NFKC')}`)
    .replace(/[（）［］]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–]/g, '-');
  const divisor = text.search(/(?:\/|\bper) ?\(?[x×]? ?(?:10|1e|million|thousand)\S* ?\p{L}/iu);
  const [head, tail] = divisor < 0 ? [text, ''] : [text.slice(0, divisor), text.slice(divisor)];
  const without = (from: string, found: RegExpExecArray): string =>
    `${from.slice(0, found.index)} ${from.slice(found.index + found[0].length)}`
      .replace(/\(\s*\)|\[\s*\]/g, '')
      .replace(/\s+/g, ' ');
  const first = (among: readonly RegExp[], from: string): RegExpExecArray | undefined =>
    among.map((pattern) => pattern.exec(from) ?? undefined).find(Boolean);

  const [pattern, powerOf] = SCALES.find(([each]) => each.test(head)) ?? [];
  const scale = pattern?.exec(head);
  const rest = scale ? without(head, scale) : head;
  // 2.5 x 10^6 is an amount, and 1/10^6 a division.
  const isPartOfMore =
    scale &&
    /(?:[\d.] ?[x×*·]|[/÷]) ?$/.test(head.slice(0, scale.index) + (/^[x×*·]/.exec(scale[0])?.[0] ?? ''));
  const doubt = first([...SCALES.map(([each]) => each), ...DOUBTS], rest);
  if (isPartOfMore) return { doubt: scale[0].trim(), rest: rest.trim() + tail };
  if (doubt) return { doubt: doubt[0].trim(), rest: without(rest, doubt).trim() + tail };
  return scale ? { power: powerOf?.(scale[1] ?? ''), rest: rest.trim() + tail } : { rest: written };
}

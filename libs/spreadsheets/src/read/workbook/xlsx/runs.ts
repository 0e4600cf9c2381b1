import type { Attributes } from '../archive';
import type { Run } from '../sheet';

export type Font = Omit<Run, 'text'>;

export function unescaped(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** What an element inside a font adds to it. */
export function fontWith(font: Font, tag: string, { val = 'true' }: Attributes): Font {
  if (tag === 'strike') return { ...font, isStruck: val === '1' || val === 'true' };
  return tag === 'vertAlign' ? { ...font, isRaised: val === 'superscript' } : font;
}

/** Collects one string. A run without a font of its own has the cell's. */
export class RunReader {
  private runs: Run[] = [];
  private font: Font | undefined;
  private piece: string | undefined;
  private inPhonetic = false;

  open(tag: string, attributes: Attributes): void {
    if (tag === 'rPh') this.inPhonetic = true;
    else if (tag === 'rPr') this.font = { isRaised: false, isStruck: false };
    else if (tag === 't' && !this.inPhonetic) this.piece = '';
    else if (this.font) this.font = fontWith(this.font, tag, attributes);
  }

  text(piece: string): void {
    if (this.piece !== undefined) this.piece += piece;
  }

  close(tag: string): void {
    if (tag === 'rPh') this.inPhonetic = false;
    else if (tag === 'r') this.font = undefined;
    if (this.piece !== undefined) this.runs.push({ ...this.font, text: unescaped(this.piece) });
    this.piece = undefined;
  }

  /** Nothing where no text was met. */
  take(): string | readonly Run[] | undefined {
    const { runs } = this;
    if (runs.length === 0) return undefined;
    this.runs = [];
    return runs.some((run) => 'isStruck' in run) ? runs : runs.map(({ text }) => text).join('');
  }
}

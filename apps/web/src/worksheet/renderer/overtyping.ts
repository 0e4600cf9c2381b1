import type { DOMAttributes, KeyboardEvent } from 'react';

const FEWEST_KEYS = 4;
/** Only a scanner or a balance types so many keys in less time. Fingers can rush a few, but not keep it up. */
const mostMsFor = (keys: number): number => 90 + 60 * (keys - FEWEST_KEYS);
/** A scanner that stutters must not be taken for a second scan. */
const QUIET_MS = 1_000;

const MODIFIERS = new Set(['Shift', 'Control', 'Alt', 'AltGraph', 'Meta', 'CapsLock', 'NumLock']);
const EDITING = /^(F2|Home|End|ArrowLeft|ArrowRight|Backspace|Delete)$/;

/** Keys that may turn out to be a scan, and the text that stood on either side of them. */
interface Run {
  readonly since: number;
  readonly before: string;
  readonly after: string;
  keys: number;
}

function boxOf(target: EventTarget): HTMLInputElement | undefined {
  const isBox = target instanceof HTMLInputElement && target.dataset.path !== undefined;
  return isBox && !target.readOnly && target.selectionStart !== null ? target : undefined;
}

/** Across a separator comes the next item of a list, or a number's decimals. A balance pads its reading with spaces. */
function continues(before: string, key: string): boolean {
  return /[\s,;.:/-]$/.test(before) || /[,;.]/.test(key) || (key === ' ' && !/^[<>+-]?[\d.,]*$/.test(before));
}

/** Lets what is typed or scanned into a one-line box replace its value, unless someone has set out to edit that. */
export class Overtyping {
  private isFirstClick = false;
  private isEditing = false;
  private lastKeyAt = -Infinity;
  private run: Run | undefined;

  readonly handlers: DOMAttributes<HTMLElement> = {
    onFocus: () => this.startAfresh(),
    onPointerDown: ({ target }) => {
      this.isFirstClick = target !== document.activeElement;
      this.startAfresh();
    },
    // The first click picks the value. The second places the caret, and a drag selects what it covers.
    onClick: ({ target }) => {
      const box = boxOf(target);
      if (this.isFirstClick && box?.selectionStart === box?.selectionEnd) box?.select();
    },
    onKeyDownCapture: (event) => this.follow(event),
  };

  private startAfresh(): void {
    [this.isEditing, this.lastKeyAt, this.run] = [false, -Infinity, undefined];
  }

  private follow({ target, key, timeStamp, repeat }: KeyboardEvent): void {
    const box = boxOf(target);
    if (!box || MODIFIERS.has(key)) return;
    const isCharacter = key.length === 1 && !repeat;
    this.isEditing ||= EDITING.test(key);
    if (timeStamp - this.lastKeyAt > QUIET_MS) {
      const before = box.value.slice(0, box.selectionStart ?? 0);
      const after = box.value.slice(box.selectionEnd ?? 0);
      const isAdded = this.isEditing || continues(before, key);
      this.run = isCharacter && !isAdded ? { since: timeStamp, before, after, keys: 0 } : undefined;
    }
    this.lastKeyAt = timeStamp;
    if (!isCharacter && key !== 'Enter' && key !== 'Tab') this.run = undefined;

    const { run } = this;
    if (!run || ++run.keys < FEWEST_KEYS || timeStamp - run.since > mostMsFor(run.keys)) return;
    this.run = undefined;
    keepOnly(box, run);
  }
}

function keepOnly(box: HTMLInputElement, { before, after }: Run): void {
  const { value } = box;
  if (before + after === '' || !value.startsWith(before) || !value.endsWith(after)) return;
  box.setRangeText(value.slice(before.length, value.length - after.length), 0, value.length, 'end');
  box.dispatchEvent(new Event('input', { bubbles: true }));
}

/** As with Tab, typing then replaces the value: added to it, a 3 would turn 1 into 13. */
export function enter(input: HTMLElement | null | undefined): void {
  input?.focus();
  if (input instanceof HTMLInputElement) input.select();
}

/** Moves on to the next field that takes input, as Enter does. False if there is none. */
export function focusNextField(from: HTMLElement): boolean {
  for (let field = from.closest('.form-field')?.nextElementSibling; field; field = field.nextElementSibling) {
    const input = field.querySelector<HTMLElement>('[data-path]:not([tabindex="-1"])');
    if (!input) continue;
    enter(input);
    return true;
  }
  return false;
}

const CONTROL = 'button:enabled, a[href]';

/** What has the focus. A menu item is gone by the time a dialog closes, so its menu's button stands for it. */
export function findOpener(): HTMLElement | null {
  const menu = document.activeElement?.closest('[role=menu]');
  return (
    menu ? document.getElementById(menu.getAttribute('aria-labelledby') ?? '') : document.activeElement
  ) as HTMLElement | null;
}

/**
 * For an action that may remove its own button, as submitting or deleting does. Call it before, and what it
 * gives afterwards: should the focus fall to the page before the user's next move, the nearest control gets it.
 */
export function holdFocus(): () => void {
  const start = findOpener();
  // Safari gives no focus to a button that is tapped.
  const nearby: (Element | null)[] = start === document.body ? [] : [start];
  for (let at = start; at?.matches('main *'); at = at.parentElement)
    nearby.push(at.nextElementSibling, at.previousElementSibling);

  const restore = (): void => {
    if (document.activeElement !== document.body || document.querySelector('[role=dialog]')) return;
    nearby
      .filter((element) => element?.isConnected)
      .map((element) =>
        element?.matches(CONTROL) ? (element as HTMLElement) : element?.querySelector<HTMLElement>(CONTROL),
      )
      .find(Boolean)
      ?.focus({ preventScroll: true });
  };
  return () => {
    // The button goes only once the screen has been read again.
    const observer = new MutationObserver(restore);
    observer.observe(document.body, { childList: true, subtree: true });
    for (const move of ['keydown', 'pointerdown'])
      addEventListener(move, () => observer.disconnect(), { once: true, capture: true });
  };
}

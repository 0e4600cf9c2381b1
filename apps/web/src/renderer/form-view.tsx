import './renderer.css';
import type { PlacedField } from '@benchform/form-engine';
import { type KeyboardEvent, memo, type ReactNode, useEffect, useRef } from 'react';
import { FIELD_KINDS } from '../field-kinds';
import type { CellProps } from '../field-kinds/field-kind';
import type { FormDocument } from './form-document';
import { useChangesOf } from './observable';

export function CellInput(cell: CellProps): ReactNode {
  const { Input } = FIELD_KINDS[cell.field.definition.type];
  return <Input {...cell} />;
}

// A table changes in place, so its props cannot tell that it has.
const UnlessChanged = memo(
  CellInput,
  (a, b) => !a.field.columns && (Object.keys(a) as (keyof CellProps)[]).every((key) => a[key] === b[key]),
);

/** As with Tab, typing then replaces the value: added to it, a 3 would turn 1 into 13. */
function enter(input: HTMLElement | null | undefined): void {
  input?.focus();
  if (input instanceof HTMLInputElement) input.select();
}

/** Moves on to the next field that takes input, as Enter does. */
export function focusNextField(from: HTMLElement): void {
  for (let field = from.closest('.form-field')?.nextElementSibling; field; field = field.nextElementSibling) {
    const input = field.querySelector<HTMLElement>('[data-path]:not([tabindex="-1"])');
    if (input) return enter(input);
  }
}

function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
  const { key, target, currentTarget, defaultPrevented, nativeEvent } = event;
  const isOneLine = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
  if (
    key !== 'Enter' ||
    defaultPrevented ||
    nativeEvent.isComposing ||
    !isOneLine ||
    !currentTarget.contains(target)
  )
    return;
  event.preventDefault();
  focusNextField(target);
}

/** The one renderer of forms: a technician's, and a designer's test. */
export function FormView({
  doc,
  readOnly = false,
}: {
  readonly doc: FormDocument;
  readonly readOnly?: boolean;
}): ReactNode {
  useChangesOf(doc);
  const root = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const path = doc.wantedPath;
    if (path === undefined || path.includes('[')) return;
    doc.takeWantedPath();
    const input = root.current?.querySelector<HTMLElement>(`[data-path="${path}"]`);
    enter(input);
    input?.scrollIntoView({ block: 'center' });
  });

  const draw = (field: PlacedField): ReactNode => (
    <div key={field.key} className="form-field" data-wide={FIELD_KINDS[field.definition.type].wide}>
      <UnlessChanged
        doc={doc}
        rowId={undefined}
        field={field}
        path={field.key}
        readOnly={readOnly}
        {...doc.cell(undefined, field, field.key)}
      />
    </div>
  );
  return (
    <div ref={root} className="form-view" onKeyDown={onKeyDown}>
      {doc.live.version.top.inOrder.map(draw)}
    </div>
  );
}

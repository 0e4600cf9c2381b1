import './renderer.css';
import { lineFits, type PlacedField } from '@benchform/form-engine';
import {
  type ClipboardEvent,
  type KeyboardEvent,
  memo,
  type ReactNode,
  useEffect,
  useRef,
  useState,
} from 'react';
import { notifyFailure } from '../../platform/api/use-action';
import { FIELD_KINDS } from '../../fields/kinds';
import type { CellProps } from '../../fields/kinds/field-kind';
import { targets } from '../../fields/references/targets';
import { FitChart } from '../working/fit-chart';
import { WorkingDialog } from '../working/working-dialog';
import { cellState } from '../document/cell-state';
import type { FormDocument } from '../document/form-document';
import { useChangesOf } from '../../platform/observable';
import { Overtyping } from './overtyping';

export function CellInput(cell: CellProps): ReactNode {
  const kind = FIELD_KINDS[cell.field.definition.type];
  return <kind.Input {...cell} />;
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
  if (focusNextField(target)) return;
  // The last field is finished like any other, and entered again once it shows what was read.
  target.blur();
  queueMicrotask(() => enter(target));
}

/** A browser joins pasted lines with a space, which would make 12345 of the two cells 12 and 345. */
function onPaste(event: ClipboardEvent): void {
  const isOneLine = event.target instanceof HTMLInputElement && !event.defaultPrevented;
  if (!isOneLine || !/[\r\n]/.test(event.clipboardData.getData('text/plain').trim())) return;
  event.preventDefault();
  notifyFailure(new Error('Nothing was pasted: that is several lines, and this box takes one.'));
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
  useChangesOf(targets);
  const [overtyping] = useState(() => new Overtyping());
  const root = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const path = doc.wantedPath;
    if (path === undefined || path.includes('[')) return;
    doc.takeWantedPath();
    const input = root.current?.querySelector<HTMLElement>(`[data-path="${path}"]`);
    enter(input);
    input?.scrollIntoView({ block: 'center' });
  });

  const { fieldsById } = doc.live.version;
  useEffect(() => {
    if (readOnly) return;
    for (const { definition } of fieldsById.values())
      FIELD_KINDS[definition.type].prepare?.().catch(() => undefined);
  }, [fieldsById, readOnly]);

  const draw = (field: PlacedField): ReactNode => {
    const { wide, group } = FIELD_KINDS[field.definition.type];
    const state = cellState(doc, undefined, field, field.key);
    if (state.isHidden) return null;
    return (
      <div
        key={field.key}
        className="form-field"
        data-wide={wide}
        data-group={group}
        data-flag={state.problem ? undefined : state.flag}
      >
        <UnlessChanged
          doc={doc}
          rowId={undefined}
          field={field}
          path={field.key}
          readOnly={readOnly}
          {...state}
        />
      </div>
    );
  };
  const { calculation, explained } = doc;
  return (
    <div ref={root} className="form-view" onKeyDown={onKeyDown} onPaste={onPaste} {...overtyping.handlers}>
      {doc.live.version.top.inOrder.map(draw)}
      {calculation &&
        lineFits(calculation).map(
          (fit) =>
            fit.slope !== null && (
              <div key={fit.x.path + fit.y.path} className="form-field" data-wide>
                <FitChart fit={fit} />
              </div>
            ),
        )}
      {calculation && explained && (
        <WorkingDialog calculation={calculation} path={explained} onClose={() => doc.explain(undefined)} />
      )}
    </div>
  );
}

import './renderer.css';
import { kindOf, type PlacedField } from '@benchform/form-engine';
import {
  type ClipboardEvent,
  type KeyboardEvent,
  memo,
  type ReactNode,
  useEffect,
  useRef,
  useState,
} from 'react';
import { FIELD_KINDS } from '../../fields/kinds';
import { targets } from '../../fields/references/targets';
import { notifyFailure } from '../../platform/api/use-action';
import { useChangesOf } from '../../platform/observable';
import { cellState } from '../document/cell-state';
import type { FormCell, FormDocument } from '../document/form-document';
import { enter, focusNextField } from '../next-field';
import { plotsOf } from '../working/form-plots';
import { WorkingDialog } from '../working/working-dialog';
import { CellInput } from './cell-input';
import { Overtyping } from './overtyping';

/** The rest are in the working of their cells, and in the report. */
const MOST_PLOTS_OF_ROWS = 12;

// A table changes in place, so its props cannot tell that it has.
const UnlessChanged = memo(
  CellInput,
  (a, b) => !a.field.columns && (Object.keys(a) as (keyof FormCell)[]).every((key) => a[key] === b[key]),
);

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

  const { calculation, explained } = doc;
  const plots = plotsOf(calculation, MOST_PLOTS_OF_ROWS);
  const draw = (field: PlacedField): ReactNode => {
    const { wide, group } = FIELD_KINDS[field.definition.type];
    const state = cellState(doc, undefined, field, field.key);
    if (state.isHidden) return null;
    return (
      <div
        key={field.key}
        className="form-field"
        data-wide={kindOf(field) === 'curve' || wide}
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
        {plots.byKey.get(field.key)}
      </div>
    );
  };
  return (
    <div ref={root} className="form-view" onKeyDown={onKeyDown} onPaste={onPaste} {...overtyping.handlers}>
      {doc.live.version.top.inOrder.map(draw)}
      {plots.others.length > 0 && (
        <div className="form-field plots" data-wide>
          {plots.others}
        </div>
      )}
      {calculation && explained && (
        <WorkingDialog calculation={calculation} path={explained} onClose={() => doc.explain(undefined)} />
      )}
    </div>
  );
}

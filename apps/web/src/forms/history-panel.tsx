import { type CompiledVersion, type Json, referencesIn, type Row } from '@benchform/form-engine';
import { Button, Drawer, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { graphql, type ResultOf, send } from '../api/graphql';
import { useAction } from '../api/use-action';
import { usePages } from '../api/use-pages';
import type { Autosave } from '../autosave/autosave';
import { formatWithUnit } from '../field-kinds';
import { FileLink } from '../field-kinds/file';
import { describePath, describeRow } from '../renderer/paths';
import { formatInstant } from '../shell/locale';
import { Paged } from '../shell/states';

const CHANGE = graphql(`
  fragment ChangeLine on Change {
    kind
    path
    fieldId
    calculated
    oldValue
    newValue
  }
`);
const HISTORY = graphql(
  `
    query History($id: ID!, $after: String) {
      form(id: $id) {
        history(first: 25, after: $after) {
          totalCount
          pageInfo {
            hasNextPage
            endCursor
          }
          nodes {
            revision
            at
            reason
            actor {
              name
            }
            changeCount
            changes(first: 12) {
              ...ChangeLine
            }
          }
        }
      }
    }
  `,
  [CHANGE],
);
const MORE_CHANGES = graphql(
  `
    query MoreChanges($id: ID!, $revision: Int!, $skip: Int) {
      historyEntry(formId: $id, revision: $revision) {
        changes(first: 200, skip: $skip) {
          ...ChangeLine
        }
      }
    }
  `,
  [CHANGE],
);

type Change = ResultOf<typeof CHANGE>;
type Entry = NonNullable<ResultOf<typeof HISTORY>['form']>['history']['nodes'][number];

export function HistoryPanel({
  autosave,
  onClose,
}: {
  readonly autosave: Autosave;
  readonly onClose: () => void;
}): ReactNode {
  const { id, revision } = autosave.stored;
  const pages = usePages(['history', id, revision], async (after) => {
    const { form } = await send(HISTORY, { id, after });
    if (!form) throw new Error('The server no longer has this form.');
    return form.history;
  });
  return (
    <Drawer
      opened
      onClose={onClose}
      position="right"
      size={460}
      title="History"
      overlayProps={{ backgroundOpacity: 0.2 }}
    >
      <Paged pages={pages} empty={null}>
        {(entries) =>
          entries.map((entry) => (
            <HistoryEntry
              key={entry.revision}
              formId={id}
              entry={entry}
              version={autosave.doc.live.version}
            />
          ))
        }
      </Paged>
    </Drawer>
  );
}

function HistoryEntry({
  formId,
  entry,
  version,
}: {
  readonly formId: string;
  readonly entry: Entry;
  readonly version: CompiledVersion;
}): ReactNode {
  const { revision, actor, at, reason, changeCount } = entry;
  const [changes, setChanges] = useState<readonly Change[]>(entry.changes);
  const loadMore = useAction(async () => {
    const { historyEntry } = await send(MORE_CHANGES, { id: formId, revision, skip: changes.length });
    setChanges([...changes, ...(historyEntry?.changes ?? [])]);
  });
  return (
    <article className="history-entry" aria-label={`Revision ${revision}`}>
      <header>
        <strong>{actor.name}</strong>
        <span className="dimmed">
          {formatInstant(at)} · revision {revision}
        </span>
      </header>
      {reason && (
        <Text size="sm" c="var(--warning)">
          Reason: {reason}
        </Text>
      )}
      <ul>
        {revision === 1 && <li>Started the form</li>}
        {changes.map((change, index) => (
          <li key={index} className={change.calculated ? 'dimmed' : undefined}>
            {describeChange(change, version)}
          </li>
        ))}
      </ul>
      {changes.length < changeCount && (
        <Button variant="subtle" size="xs" loading={loadMore.isPending} onClick={() => loadMore.mutate()}>
          Show more ({changeCount - changes.length} left)
        </Button>
      )}
    </article>
  );
}

function describeChange(
  { kind, path, fieldId, calculated, oldValue, newValue }: Change,
  version: CompiledVersion,
): ReactNode {
  const field = version.fieldsById.get(fieldId ?? '');
  const place = describePath(version.top, path ?? '');
  const fromTo = (what: string, from: ReactNode, to: ReactNode): ReactNode => (
    <>
      {what}: {from && <del>{from}</del>} {from && '→'} <ins>{to || 'empty'}</ins>
    </>
  );
  const cells = (row: unknown): ReactNode => {
    const files = field?.columns
      ? referencesIn(field.columns, row as Row).filter(({ type }) => type === 'FILE')
      : [];
    return [
      (field?.columns && describeRow(field.columns, row as Row)) || 'empty',
      ...files.map(({ id, path: at }) => (
        <span key={at}>
          {' '}
          (<FileLink id={id} />)
        </span>
      )),
    ];
  };
  const written = (value: unknown): ReactNode =>
    field?.definition.type === 'FILE' && value ? (
      <FileLink id={value as string} />
    ) : (
      field && formatWithUnit(value as Json, field.definition)
    );
  switch (kind) {
    case 'VALUE':
      return fromTo(calculated ? `${place} (calculated)` : place, written(oldValue), written(newValue));
    case 'ROW_ADDED':
      return fromTo(`Added ${place}`, '', cells(newValue));
    case 'ROW_REMOVED':
      return (
        <>
          Removed {place}: <del>{cells(oldValue)}</del>
        </>
      );
    case 'ROW_MOVED':
      return `Moved row ${Number(oldValue) + 1} to ${place}`;
    case 'NAME':
      return fromTo('Name', oldValue as string, newValue as string);
    case 'STATUS':
      return 'Submitted the form';
    case 'ARCHIVED':
      return newValue ? 'Archived the form' : 'Unarchived the form';
  }
}

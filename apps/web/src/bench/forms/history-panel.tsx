import './history-panel.css';
import { Button, Drawer, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { graphql, type ResultOf, send } from '../../platform/api/graphql';
import { useAction } from '../../platform/api/use-action';
import { usePages } from '../../platform/api/use-pages';
import { formatInstant } from '../../platform/locale';
import { ErrorAlert, Paged } from '../../platform/widgets/states';
import { useVersion } from '../../worksheet/version/version';
import type { Autosave } from '../autosave/autosave';
import { SignatureLines } from '../signatures/signature-list';
import { type Signature, useSignatures } from '../signatures/signatures';
import { CHANGE, type Change, describeChange } from './describe-change';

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
            versionId
            previousVersionId
            actor {
              label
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

type Entry = NonNullable<ResultOf<typeof HISTORY>['form']>['history']['nodes'][number];

export function HistoryPanel({
  autosave,
  onClose,
}: {
  readonly autosave: Autosave;
  readonly onClose: () => void;
}): ReactNode {
  const { id, revision } = autosave.stored;
  const signatures = useSignatures(autosave.stored).data?.signatures ?? [];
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
            <HistoryEntry key={entry.revision} formId={id} entry={entry} signatures={signatures} />
          ))
        }
      </Paged>
    </Drawer>
  );
}

function HistoryEntry({
  formId,
  entry,
  signatures,
}: {
  readonly formId: string;
  readonly entry: Entry;
  readonly signatures: readonly Signature[];
}): ReactNode {
  const { revision, actor, at, reason, changeCount } = entry;
  const [later, earlier] = [
    useVersion(entry.versionId),
    useVersion(entry.previousVersionId ?? entry.versionId),
  ];
  const [version, before] = [later.data?.compiled, earlier.data?.compiled];
  const signed = {
    before: signatures.findLast((each) => each.revision < revision)?.changedSince,
    after: signatures.find((each) => each.revision >= revision)?.changedSince,
  };
  const [changes, setChanges] = useState<readonly Change[]>(entry.changes);
  const loadMore = useAction(async () => {
    const { historyEntry } = await send(MORE_CHANGES, { id: formId, revision, skip: changes.length });
    setChanges([...changes, ...(historyEntry?.changes ?? [])]);
  });
  return (
    <article className="history-entry" aria-label={`Revision ${revision}`}>
      <header>
        <strong>{actor.label}</strong>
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
        {version &&
          before &&
          changes.map((change, index) => (
            <li key={index} className={change.calculated ? 'dimmed' : undefined}>
              {describeChange(change, version, before, signed)}
            </li>
          ))}
        <SignatureLines signatures={signatures.filter((each) => each.revision === revision)} />
      </ul>
      <ErrorAlert error={later.error ?? earlier.error} />
      {changes.length < changeCount && (
        <Button variant="subtle" size="xs" loading={loadMore.isPending} onClick={() => loadMore.mutate()}>
          Show more ({changeCount - changes.length} left)
        </Button>
      )}
    </article>
  );
}

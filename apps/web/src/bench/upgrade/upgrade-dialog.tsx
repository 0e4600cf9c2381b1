import { Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { hasCode } from '../../platform/api/request';
import { ask } from '../../platform/widgets/dialogs';
import { ErrorAlert, Loading, Message } from '../../platform/widgets/states';
import { describeFailure, describePath } from '../../worksheet/document/paths';
import { type Numbered, useVersion } from '../../worksheet/version/version';
import { VersionDiff } from '../../worksheet/version/version-diff';
import type { Autosave } from '../autosave/autosave';
import { CHANGE, describeChange } from '../forms/describe-change';
import { ReasonInput } from '../forms/reason-input';

const UPGRADE = graphql(
  `
    mutation UpgradeForm($input: UpgradeFormInput!) {
      upgradeForm(input: $input) {
        changes {
          ...ChangeLine
        }
        issues {
          code
          path
          message
        }
      }
    }
  `,
  [CHANGE],
);

const MOST_LISTED = 100;
/** About the upgrade itself. The form's own issues come last. */
const WARNINGS = ['FLAG_LIFTED', 'HIDDEN', 'UNIT_MISMATCH'];

/** What is upgraded is the revision that the preview was made from. */
export async function askToUpgrade(autosave: Autosave, from: Numbered, to: Numbered): Promise<void> {
  await autosave.sync();
  if (autosave.state !== 'saved' || autosave.doc.unreadable.length > 0)
    throw new Error('Your latest changes are not saved yet, so the form cannot be upgraded.');
  const { id: formId, revision: baseRevision, status } = autosave.stored;
  const input = { formId, versionId: to.id, baseRevision };
  const isSubmitted = status === 'SUBMITTED';
  ask({
    title: `Upgrade to version ${to.number}?`,
    submitLabel: 'Upgrade form',
    size: 760,
    text: `This cannot be undone. The history keeps the form as it is now.${isSubmitted ? ' Any signature on it is superseded.' : ''}`,
    inputs: (
      <>
        <VersionDiff from={from} to={to} />
        <Preview autosave={autosave} input={input} />
        <ReasonInput required={isSubmitted} />
      </>
    ),
    act: async (sent) => {
      try {
        await send(UPGRADE, { input: { ...input, reason: sent('reason') } });
      } finally {
        await autosave.sync();
      }
      notifications.show({ message: `The form is on version ${to.number}.` });
    },
  });
}

function Preview({
  autosave,
  input,
}: {
  readonly autosave: Autosave;
  readonly input: { formId: string; versionId: string; baseRevision: number };
}): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['upgrade', input],
    queryFn: async () => (await send(UPGRADE, { input: { ...input, dryRun: true } })).upgradeForm,
    staleTime: 'static',
    gcTime: 0,
  });
  const later = useVersion(input.versionId);
  const earlier = autosave.doc.live.version;
  const refusals = hasCode(error, 'BAD_USER_INPUT') ? error.issues : [];
  const failure = (refusals.length > 0 ? null : error) ?? later.error;
  const compiled = later.data?.compiled;
  const changes = data?.changes.filter(({ kind }) => kind !== 'VERSION') ?? [];
  const issues: readonly { code: string; path?: string | null; message: string }[] = data?.issues ?? refusals;
  const listed = (some: readonly { path?: string | null; message: string }[]): ReactNode =>
    compiled &&
    some.slice(0, MOST_LISTED).map(({ path, message }, index) => (
      <Text key={index} component="li" size="sm" c={data ? 'var(--warning)' : 'var(--mantine-color-error)'}>
        {path && `${describePath(compiled.top, path)}: `}
        <Message>{describeFailure(compiled.top, message)}</Message>
      </Text>
    ));
  return (
    <section className="review">
      <h3>{refusals.length > 0 ? 'Why this form cannot be upgraded' : 'What changes in this form'}</h3>
      <ErrorAlert error={failure} />
      {!failure && !(compiled && (data ?? error)) && <Loading />}
      {compiled && data && changes.length + issues.length === 0 && (
        <Text size="sm" c="dimmed">
          No value changes.
        </Text>
      )}
      {compiled && changes.length + issues.length > 0 && (
        <ul className="review-list" aria-label="What changes in this form" tabIndex={0}>
          {listed(issues.filter(({ code }) => !data || WARNINGS.includes(code)))}
          {changes.slice(0, MOST_LISTED).map((change, index) => (
            <li key={index}>{describeChange(change, compiled, earlier)}</li>
          ))}
          {changes.length > MOST_LISTED && (
            <li className="dimmed">and {changes.length - MOST_LISTED} more</li>
          )}
          {listed(issues.filter(({ code }) => data && !WARNINGS.includes(code)))}
        </ul>
      )}
    </section>
  );
}

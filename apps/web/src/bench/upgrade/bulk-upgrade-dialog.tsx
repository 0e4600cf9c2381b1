import { Button, Checkbox, Group, Progress, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { graphql, type ResultOf, send } from '../../platform/api/graphql';
import { useAction } from '../../platform/api/use-action';
import { usePages } from '../../platform/api/use-pages';
import { counted, formatInstant } from '../../platform/locale';
import { Dialog } from '../../platform/widgets/dialogs';
import { ErrorAlert, Message, Paged } from '../../platform/widgets/states';
import type { Version } from '../../worksheet/version/version';
import { ReasonInput } from '../forms/reason-input';

const START = graphql(`
  mutation UpgradeForms($input: UpgradeFormsInput!) {
    upgradeForms(input: $input) {
      id
    }
  }
`);
const JOBS = graphql(`
  query BulkUpgrades($versionId: ID!) {
    bulkUpgrades(versionId: $versionId) {
      id
      dryRun
      createdAt
      createdBy {
        label
      }
      progress {
        total
        upgraded
        refused
        finished
      }
    }
  }
`);
const REPORT = graphql(`
  query BulkUpgradeReport($id: ID!, $outcome: UpgradeOutcome, $after: String) {
    bulkUpgrade(id: $id) {
      results(outcome: $outcome, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          message
          form {
            id
            name
          }
        }
      }
    }
  }
`);

type Job = ResultOf<typeof JOBS>['bulkUpgrades'][number];

export function BulkUpgradeDialog({
  version: { id: versionId, number },
  onClose,
}: {
  readonly version: Version;
  readonly onClose: () => void;
}): ReactNode {
  const [withSubmitted, setWithSubmitted] = useState(false);
  const [reason, setReason] = useState('');
  const jobs = useQuery({
    queryKey: ['bulk upgrades', versionId],
    queryFn: async () => (await send(JOBS, { versionId })).bulkUpgrades,
    refetchInterval: ({ state }) => state.data?.some(({ progress }) => !progress.finished) === true && 700,
  });
  const start = useAction(async (dryRun: boolean) => {
    if (withSubmitted && !dryRun && !reason.trim()) throw new Error('Submitted forms need a reason.');
    await send(START, {
      input: { versionId, dryRun, reason, filter: { status: withSubmitted ? undefined : 'DRAFT' } },
    });
  }, 'inline');
  const latest = jobs.data?.[0];
  const isBusy = start.isPending || latest?.progress.finished === false;
  return (
    <Dialog title={`Upgrade forms to version ${number}`} size={760} onClose={onClose}>
      <Stack>
        <Text size="sm">
          Each draft form on an earlier version is moved to this one and recalculated. One whose values do not
          fit is left as it is, and reported. An upgrade cannot be undone, so try it first.
        </Text>
        <Checkbox
          label="Submitted forms too"
          description="Their signatures are superseded."
          checked={withSubmitted}
          onChange={({ target }) => setWithSubmitted(target.checked)}
        />
        <ReasonInput
          required={withSubmitted}
          value={reason}
          onChange={({ target }) => setReason(target.value)}
        />
        <ErrorAlert error={start.error ?? jobs.error} />
        <Group justify="flex-end" gap="xs">
          <Button variant="default" disabled={isBusy} onClick={() => start.mutate(true)}>
            Try without changing
          </Button>
          <Button disabled={isBusy} onClick={() => start.mutate(false)}>
            Upgrade forms
          </Button>
        </Group>
        {latest && <Report job={latest} />}
      </Stack>
    </Dialog>
  );
}

function Report({ job }: { readonly job: Job }): ReactNode {
  const { total, upgraded, refused, finished } = job.progress;
  const done = job.dryRun
    ? `${upgraded} can be upgraded, and ${refused} cannot`
    : `${upgraded} upgraded, and ${refused} refused`;
  return (
    <Stack gap="xs" component="section" className="review" aria-label="Report">
      <h3>
        {job.dryRun ? 'Trial' : 'Upgrade'} by {job.createdBy.label}, {formatInstant(job.createdAt)}
      </h3>
      <Progress value={total && (100 * (upgraded + refused)) / total} aria-label="Progress" />
      <Text size="sm" role="status">
        Of {counted(total, 'form')}, {done}
        {finished ? '.' : ' so far. It goes on if you close this.'}
      </Text>
      {finished && refused > 0 && (
        <Results id={job.id} outcome="REFUSED" title={job.dryRun ? 'Would be refused' : 'Refused'} />
      )}
      {finished && upgraded > 0 && (
        <Results id={job.id} outcome="UPGRADED" title={job.dryRun ? 'Would be upgraded' : 'Upgraded'} />
      )}
    </Stack>
  );
}

function Results({
  title,
  ...wanted
}: {
  readonly id: string;
  readonly outcome: 'REFUSED' | 'UPGRADED';
  readonly title: string;
}): ReactNode {
  const pages = usePages(['bulk upgrade', wanted], async (after) => {
    const { bulkUpgrade } = await send(REPORT, { ...wanted, after });
    if (!bulkUpgrade) throw new Error('The server no longer has this report.');
    return bulkUpgrade.results;
  });
  return (
    <div>
      <h3>{title}</h3>
      <Paged pages={pages} empty={null}>
        {(results) => (
          <ul className="review-list" aria-label={title} tabIndex={0}>
            {results.map(({ form, message }) => (
              <li key={form.id}>
                <a href={`/forms/${form.id}`} target="_blank" rel="noreferrer">
                  {form.name}
                </a>{' '}
                {message && <Message>{message}</Message>}
              </li>
            ))}
          </ul>
        )}
      </Paged>
    </div>
  );
}

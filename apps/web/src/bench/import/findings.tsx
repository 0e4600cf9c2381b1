import { Alert, Button, Checkbox, Group, Stack, Title } from '@mantine/core';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FileIssue, PartProps } from './send-import';

/** A message ends by naming the route's option. Here a control stands for that. */
function wordsOf({ message }: FileIssue): string {
  return message.replace(/(?<=\.) [A-Z](?:(?!\. )[^"`])*`[^"]*$/, '').replace(/`(\w+)`/g, '$1');
}

function List({
  label,
  issues,
  actions,
}: {
  readonly label: string;
  readonly issues: readonly FileIssue[];
  readonly actions?: (issue: FileIssue) => ReactNode;
}): ReactNode {
  return (
    <ul className="import-issues" aria-label={label} tabIndex={issues.length > 3 ? 0 : undefined}>
      {issues.map((issue, at) => (
        <li key={at}>
          <span>{wordsOf(issue)}</span>
          {actions?.(issue)}
        </li>
      ))}
    </ul>
  );
}

const isUnreadable = ({ option }: FileIssue): boolean => option === 'unreadable';

/** What keeps the file from being imported. */
export function Problems({ answer: { issues }, choices, choose }: PartProps): ReactNode {
  const errors = issues.filter((issue) => issue.severity === 'ERROR' && !isUnreadable(issue));
  const unreadable = issues.filter(isUnreadable);
  const asEmpty = choices.unreadable === 'empty';

  const settle = (option: string, label: string, lines: readonly FileIssue[]): ReactNode => (
    <Button
      size="compact-xs"
      variant="default"
      onClick={() =>
        choose({ [option]: [choices[option] ?? [], lines.map(({ line }) => line)].flat().join() })
      }
    >
      {label}
    </Button>
  );
  const doubtful = errors.filter(({ code }) => code === 'DOUBTFUL_LINE');

  return (
    <>
      {errors.length > 0 && (
        <Alert color="red" p="sm" icon={<CircleAlert size={18} />} title="To settle first">
          <List
            label="Problems"
            issues={errors}
            actions={(issue) =>
              doubtful.includes(issue) && (
                <Group gap={6} wrap="nowrap">
                  {settle('skip', 'Leave out', [issue])}
                  {settle('keep', 'Keep as a row', [issue])}
                </Group>
              )
            }
          />
          {doubtful.length > 2 && (
            <Group gap={6} mt="xs">
              {settle('skip', 'Leave all these lines out', doubtful)}
              {settle('keep', 'Keep them all', doubtful)}
            </Group>
          )}
        </Alert>
      )}
      {unreadable.length > 0 && (
        <Alert
          color={asEmpty ? 'yellow' : 'red'}
          p="sm"
          icon={<TriangleAlert size={18} />}
          title="Cells that cannot be read"
        >
          <List label="Unreadable cells" issues={unreadable} />
          <Checkbox
            mt="xs"
            label="Import these cells as empty. The history will say so."
            checked={asEmpty}
            onChange={({ target }) => choose({ unreadable: target.checked ? 'empty' : undefined })}
          />
        </Alert>
      )}
    </>
  );
}

/** What was left out or assumed. */
export function Notes({ answer: { issues } }: PartProps): ReactNode {
  const warnings = issues.filter((issue) => issue.severity === 'WARNING' && !isUnreadable(issue));
  if (warnings.length === 0) return null;
  return (
    <Stack gap={6} component="section">
      <Title order={3}>Left out or assumed</Title>
      <List label="Warnings" issues={warnings} />
    </Stack>
  );
}

import { Button, Group, Stack, Text } from '@mantine/core';
import { CircleAlert, CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { ask } from '../../platform/widgets/dialogs';
import { Message } from '../../platform/widgets/states';
import type { SavedCase } from './test-cases';

const DELETE = graphql(`
  mutation DeleteTestCase($versionId: ID!, $id: ID!) {
    deleteTestCase(versionId: $versionId, id: $id) {
      id
    }
  }
`);

interface SavedCasesProps {
  readonly versionId: string;
  readonly cases: readonly SavedCase[];
  readonly chosen: SavedCase | undefined;
  readonly mayEdit: boolean;
  /** With nothing, for an empty form. */
  readonly onChoose: (chosen?: SavedCase) => void;
}

export function SavedCases({ versionId, cases, chosen, mayEdit, onChoose }: SavedCasesProps): ReactNode {
  if (cases.length === 0) return null;
  const remove = ({ id, name }: SavedCase): void =>
    ask({
      title: `Delete the test case ${name}?`,
      submitLabel: 'Delete case',
      danger: true,
      act: () => send(DELETE, { versionId, id }),
    });
  return (
    <Stack gap={6} component="section" aria-label="Saved test cases">
      <Group gap="xs">
        <Text size="sm" c="dimmed">
          Saved cases
        </Text>
        {cases.map((each) => (
          <Button
            key={each.id}
            size="xs"
            maw={260}
            variant={each === chosen ? 'light' : 'default'}
            aria-pressed={each === chosen}
            leftSection={
              each.failures.length > 0 ? (
                <CircleAlert size={15} color="var(--mantine-color-error)" aria-label="Fails:" />
              ) : (
                <CircleCheck size={15} color="var(--accent)" aria-label="Passes:" />
              )
            }
            onClick={() => onChoose(each === chosen ? undefined : each)}
          >
            {each.name}
          </Button>
        ))}
        {chosen && mayEdit && (
          <Button size="xs" variant="subtle" color="red" onClick={() => remove(chosen)}>
            Delete this case
          </Button>
        )}
      </Group>
      {chosen?.failures.slice(0, 10).map(({ message }, index) => (
        <Text key={index} size="sm" c="var(--mantine-color-error)">
          <Message>{message}</Message>
        </Text>
      ))}
    </Stack>
  );
}

import {
  cellOf,
  type Cells,
  displayValues,
  type Issue,
  LiveForm,
  testValues,
  withoutDigits,
} from '@benchform/form-engine';
import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { CircleCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { formatShown, withUnit } from '../../fields/kinds';
import { graphql, send } from '../../platform/api/graphql';
import { newId } from '../../platform/new-id';
import { useChangesOf } from '../../platform/observable';
import { useMay } from '../../platform/session/session';
import { Dialog } from '../../platform/widgets/dialogs';
import { ErrorAlert } from '../../platform/widgets/states';
import { FormDocument } from '../../worksheet/document/form-document';
import { FormView } from '../../worksheet/renderer/form-view';
import { IssueList } from '../../worksheet/renderer/issue-list';
import type { Version } from '../../worksheet/version/version';
import { askToSaveCase } from '../test-cases/save-case';
import { SavedCases } from '../test-cases/saved-cases';
import { readTestCases } from '../test-cases/test-cases';

const TEST = graphql(`
  query TestVersion($id: ID!, $values: JSON!) {
    testVersion(id: $id, values: $values) {
      displayValues
      issues {
        code
        path
        message
      }
    }
  }
`);

interface Verdict {
  /** As they are shown. */
  readonly values: Cells;
  readonly issues: readonly Pick<Issue, 'path' | 'message'>[];
  /** Which state of the form it is about. */
  readonly entered: string;
}

const enteredIn = (doc: FormDocument): string => JSON.stringify([doc.live.top.cells, doc.unreadable]);

/** The server has the last word, as it will on a real form. */
async function test(id: string, doc: FormDocument): Promise<Verdict> {
  const entered = enteredIn(doc);
  const { version, top } = doc.live;
  const incomplete = doc.check();
  // Unreadable text is never sent, so the server would calculate on without it.
  if (doc.unreadable.length > 0)
    return {
      entered,
      values: displayValues(version, top.cells),
      issues: [...incomplete, ...doc.failed, ...doc.flags],
    };
  const { testVersion } = await send(TEST, { id, values: withoutDigits(version.top, top.cells) });
  return {
    entered,
    values: testVersion.displayValues as Cells,
    issues: testVersion.issues.map(({ path, message }) => ({ path: path ?? undefined, message })),
  };
}

export default function TestDialog({
  version,
  name,
  onClose,
}: {
  readonly version: Version;
  readonly name: string;
  readonly onClose: () => void;
}): ReactNode {
  const open = (values: unknown): FormDocument =>
    new FormDocument(
      new LiveForm(version.compiled, testValues(version.compiled, values, newId).values, newId),
    );
  const [{ doc, caseId, count }, setOpened] = useState(() => ({ doc: open({}), caseId: '', count: 0 }));
  const { data: cases = [] } = useQuery({
    queryKey: ['test cases', version.id],
    queryFn: () => readTestCases(version.id),
  });
  const chosen = cases.find(({ id }) => id === caseId);
  const mayEdit = useMay('DESIGNER') && version.status === 'DRAFT';
  const saveCase = useMutation({ mutationFn: () => Promise.resolve(askToSaveCase(version.id, doc, chosen)) });
  const [untouched] = useState(() => enteredIn(doc));
  useChangesOf(doc);
  const { data, error, isPending, mutate } = useMutation({ mutationFn: () => test(version.id, doc) });
  const verdict = data?.entered === (data && enteredIn(doc)) ? data : undefined;
  const { top } = doc.live.version;
  const results = top.inOrder.filter(({ definition }) => definition.type === 'FORMULA');

  return (
    <Dialog
      title={`Test ${name}, version ${version.number}`}
      size={1100}
      closeOnEscape={!doc.explained && enteredIn(doc) === untouched}
      onClose={onClose}
    >
      <Stack gap="lg">
        <SavedCases
          versionId={version.id}
          cases={cases}
          chosen={chosen}
          mayEdit={mayEdit}
          onChoose={(next) =>
            setOpened({ doc: open(next?.values), caseId: next?.id ?? '', count: count + 1 })
          }
        />
        <FormView key={count} doc={doc} />
        <ErrorAlert error={error ?? saveCase.error} />
        {verdict && (
          <Stack
            gap="xs"
            component="section"
            aria-label="Test result"
            ref={(section) => section?.scrollIntoView({ block: 'nearest' })}
          >
            {verdict.issues.length > 0 ? (
              <IssueList
                label="Problems"
                top={top}
                issues={verdict.issues}
                onPick={(path) => doc.reveal(path.replace(/^(\w+)\..*/, '$1'))}
              />
            ) : (
              <Alert color="green" p="sm" icon={<CircleCheck size={18} />}>
                No problems. A form with these values could be submitted.
              </Alert>
            )}
            <Group gap="4px 24px">
              {results.map((field) => (
                <Text key={field.key} size="sm">
                  <span className="dimmed">{field.definition.label}:</span>{' '}
                  <b>
                    {withUnit(formatShown(cellOf(verdict.values, field), field), field.definition) || 'empty'}
                  </b>
                </Text>
              ))}
            </Group>
          </Stack>
        )}
        <Group gap="xs">
          <Text size="sm" c="dimmed" flex={1}>
            This is what technicians get. Nothing here is stored as a form.
          </Text>
          <Button variant="default" onClick={onClose}>
            Close
          </Button>
          {mayEdit && (
            <Button variant="default" onClick={() => saveCase.mutate()}>
              {chosen ? 'Update the case' : 'Save as a test case'}
            </Button>
          )}
          <Button aria-busy={isPending} onClick={() => mutate()}>
            Test
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}

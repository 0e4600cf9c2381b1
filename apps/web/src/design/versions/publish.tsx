import { type Issue, publishingErrors } from '@benchform/form-engine';
import { Stack, Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import { notifications } from '@mantine/notifications';
import { graphql, send } from '../../platform/api/graphql';
import { hasCode } from '../../platform/api/request';
import { counted } from '../../platform/locale';
import { ask } from '../../platform/widgets/dialogs';
import { IssueList } from '../../worksheet/renderer/issue-list';
import type { Version } from '../../worksheet/version/version';
import { VersionDiff } from '../../worksheet/version/version-diff';
import { type Template, versionBefore } from '../templates/template';
import { readTestCases } from '../test-cases/test-cases';
import type { OpenDialog } from './open-dialog';
import { VersionImpact } from './version-impact';

const PUBLISH = graphql(`
  mutation Publish($id: ID!, $baseRevision: Int) {
    publishVersion(id: $id, baseRevision: $baseRevision) {
      id
    }
  }
`);

export async function askToPublish(
  template: Template,
  version: Version,
  open: (dialog: OpenDialog) => void,
): Promise<void> {
  const { id, number, revision, compiled } = version;
  const goTo = (path: string): void => {
    modals.closeAll();
    open({ field: [...compiled.fieldsById.values()].find((field) => field.path === path)?.definition.id });
  };
  const errors: Pick<Issue, 'path' | 'message'>[] = publishingErrors(compiled);
  const cases = errors.length > 0 ? [] : await readTestCases(id);
  for (const { path, message } of cases.flatMap(({ failures }) => failures))
    errors.push({ path: path ?? undefined, message });
  if (errors.length > 0) {
    const children = (
      <Stack gap="sm">
        <Text size="sm">
          {cases.length > 0
            ? 'Mend the formula, or if it is right, the case in Test version:'
            : 'Mend these first:'}
        </Text>
        <IssueList
          label="What blocks publishing"
          top={compiled.top}
          issues={errors}
          onPick={goTo}
          autoFocus
        />
      </Stack>
    );
    modals.open({ title: `Version ${number} cannot be published yet`, size: 'lg', children });
    return;
  }

  const before = versionBefore(template, version);
  ask({
    title: `Publish version ${number}?`,
    submitLabel: 'Publish version',
    size: before && 760,
    text: (
      <Stack>
        <span>
          Its fields are frozen for good, and technicians can start forms on it. To change it later, create a
          draft from it.
          {cases.length > 0 && ` Its ${counted(cases.length, 'test case')} passed.`}
        </span>
        {compiled.issues.length > 0 && (
          <div>
            <Text size="sm" fw={600} mb={6}>
              {counted(compiled.issues.length, 'warning')}
            </Text>
            <IssueList
              label="Warnings"
              top={compiled.top}
              issues={compiled.issues}
              onPick={goTo}
              most={Infinity}
            />
          </div>
        )}
        {before && <VersionDiff from={before} to={version} />}
        {before && <VersionImpact version={version} />}
      </Stack>
    ),
    act: async () => {
      await send(PUBLISH, { id, baseRevision: revision }).catch((error: unknown) => {
        throw hasCode(error, 'CONFLICT')
          ? new Error('Someone has just changed this draft. Cancel, look it over, and publish again.')
          : error;
      });
      notifications.show({ message: `Version ${number} is published.` });
    },
  });
}

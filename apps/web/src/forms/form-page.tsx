import './forms.css';
import { compileVersion } from '@benchform/form-engine';
import { Anchor, Group, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { getRouteApi, Link } from '@tanstack/react-router';
import { type ReactNode, useEffect, useLayoutEffect, useState } from 'react';
import { useMay, useUser } from '../account/session';
import { graphql, type ResultOf, send } from '../api/graphql';
import { Autosave } from '../autosave/autosave';
import { Conflicts } from '../autosave/conflicts';
import { SaveProblem, SaveStatus } from '../autosave/save-status';
import { STORED_FORM } from '../autosave/stored-form';
import { FormView } from '../renderer/form-view';
import { useChangesOf } from '../renderer/observable';
import { formatInstant } from '../shell/locale';
import { PageHeader } from '../shell/page-header';
import { Failed, Loading, Missing } from '../shell/states';
import { StatusBadge } from '../shell/status-badge';
import { toFields, VERSION_FIELDS } from '../versions/fields';
import { AmendmentBar } from './amendment';
import { FormActions } from './form-actions';
import { HistoryPanel } from './history-panel';
import { PrintedReport } from './printed-report';

const FORM = graphql(
  `
    query Form($id: ID!) {
      form(id: $id) {
        ...StoredForm
        createdAt
        createdBy {
          name
        }
        version {
          number
          template {
            id
            name
          }
          ...VersionFields
        }
      }
    }
  `,
  [STORED_FORM, VERSION_FIELDS],
);

export type OpenedForm = NonNullable<ResultOf<typeof FORM>['form']>;

const route = getRouteApi('/app/forms/$formId');

export function FormPage(): ReactNode {
  const { formId } = route.useParams();
  // Read once for each visit. From then on the autosave keeps it current.
  const { data, error, refetch } = useQuery({
    queryKey: ['form', formId],
    queryFn: () => send(FORM, { id: formId }),
    staleTime: 'static',
    gcTime: 0,
  });
  if (!data) return error ? <Failed error={error} retry={() => void refetch()} /> : <Loading />;
  return data.form ? <Bench key={formId} form={data.form} /> : <Missing what="form" />;
}

function Bench({ form }: { readonly form: OpenedForm }): ReactNode {
  const user = useUser();
  const mayFill = useMay('TECHNICIAN');
  const { panel } = route.useSearch();
  const navigate = route.useNavigate();
  const [autosave] = useState(
    () => new Autosave(compileVersion(toFields(form.version.fields)), form, user.id),
  );
  useLayoutEffect(() => autosave.open(), [autosave]);
  useChangesOf(autosave);

  const { doc, stored, reason, queue } = autosave;
  const isAmending =
    mayFill &&
    stored.status === 'SUBMITTED' &&
    !stored.archived &&
    (reason !== undefined || queue.edits.length > 0);
  const isEditable = isAmending || (mayFill && stored.status === 'DRAFT' && !stored.archived);
  useEffect(() => {
    const first = doc.live.version.top.inOrder.find((field) => field.definition.type !== 'FORMULA');
    // Not on a tablet, where it would bring up the keyboard over the form.
    if (isEditable && first && !matchMedia('(pointer: coarse)').matches) doc.reveal(first.key);
  }, [doc, isEditable]);

  const { template, number } = form.version;
  return (
    <>
      <div className="screen-only">
        <div className="form-top">
          <PageHeader title={stored.name}>
            {(isEditable || queue.edits.length > 0) && <SaveStatus autosave={autosave} />}
            <FormActions
              autosave={autosave}
              isAmending={isAmending}
              showHistory={() => void navigate({ search: { panel: 'history' }, resetScroll: false })}
            />
          </PageHeader>
          <Stack gap="xs" className="form-notices">
            {isAmending && <AmendmentBar autosave={autosave} />}
            <Conflicts autosave={autosave} />
            <SaveProblem autosave={autosave} />
          </Stack>
        </div>
        <Group gap="xs" mb="md" className="dimmed">
          <StatusBadge status={stored.archived ? 'ARCHIVED' : stored.status} />
          <Anchor
            size="sm"
            renderRoot={(props) => (
              <Link
                {...props}
                to="/templates/$templateId"
                params={{ templateId: template.id }}
                search={{ version: String(number) }}
              />
            )}
          >
            {template.name}, version {number}
          </Anchor>
          <span>
            Started by {form.createdBy.name}, {formatInstant(form.createdAt)}
          </span>
        </Group>
        <div className="card form-card">
          <FormView doc={doc} readOnly={!isEditable} />
        </div>
      </div>
      {panel === 'history' && (
        <HistoryPanel autosave={autosave} onClose={() => void navigate({ search: {}, resetScroll: false })} />
      )}
      <PrintedReport form={form} autosave={autosave} />
    </>
  );
}

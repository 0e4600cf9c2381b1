import './forms.css';
import { type Cells, compileVersion, flagOf, referencesIn } from '@benchform/form-engine';
import { Anchor, Group, Stack, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { type ReactNode, useEffect, useId, useLayoutEffect, useReducer, useState } from 'react';
import { targets } from '../../fields/references/targets';
import { send } from '../../platform/api/graphql';
import { formatInstant } from '../../platform/locale';
import { useChangesOf } from '../../platform/observable';
import { useMay, useUser } from '../../platform/session/session';
import { PageHeader } from '../../platform/widgets/page-header';
import { Loading, Missing, Waiting } from '../../platform/widgets/states';
import { FlagBadge, StatusBadge } from '../../platform/widgets/status-badge';
import type { FormDocument } from '../../worksheet/document/form-document';
import { FormView } from '../../worksheet/renderer/form-view';
import { toFields } from '../../worksheet/version/fields';
import { Autosave } from '../autosave/autosave';
import { Conflicts } from '../autosave/conflicts';
import { SaveProblem, SaveStatus } from '../autosave/save-status';
import { StrandedWork } from '../autosave/stranded-work';
import { ImportFieldsItem, Importing } from '../import/importing';
import { Signatures } from '../signatures/signature-list';
import { useSignatures } from '../signatures/signatures';
import { SignedBadge } from '../signatures/signed-badge';
import { namesToShow } from '../signatures/signed-names';
import { AmendmentBar } from './amendment';
import { Corrections } from './corrections';
import { FormActions } from './form-actions';
import { FormTags } from './form-tags';
import { HistoryPanel } from './history-panel';
import { FORM, type OpenedForm } from './opened-form';
import { PrintedReport } from './printed-report';

interface BenchProps {
  readonly formId: string;
  readonly isHistoryShown: boolean;
  readonly showHistory: (isShown: boolean) => void;
  /** Inside a note, with these among its actions. */
  readonly embedded?: { readonly menuItems: ReactNode };
}

/** A form that is being filled in, on its own page or inside a note. */
export function Bench(props: BenchProps): ReactNode {
  const [timesOpened, reopen] = useReducer((count: number) => count + 1, 0);
  // Read once for each time it is shown. From then on the autosave keeps it current.
  const queryKey = ['form', props.formId, useId(), timesOpened];
  const query = useQuery({
    queryKey,
    queryFn: () => send(FORM, { id: props.formId }),
    staleTime: 'static',
    gcTime: 0,
  });
  const { data } = query;
  if (!data) return <Waiting query={query} />;
  return data.form ? <OpenBench {...props} form={data.form} reopen={reopen} /> : <Missing what="form" />;
}

function OpenBench({
  form,
  isHistoryShown,
  showHistory,
  embedded,
  reopen,
}: BenchProps & { readonly form: OpenedForm; readonly reopen: () => void }): ReactNode {
  const user = useUser();
  const mayFill = useMay('TECHNICIAN');
  const [autosave] = useState(
    () => new Autosave(compileVersion(toFields(form.version.fields)), form, user.id),
  );
  useLayoutEffect(() => autosave.open(), [autosave]);
  useChangesOf(autosave);
  useChangesOf(targets);

  const { doc, stored, reason, queue, isUpgraded } = autosave;
  const signed = useSignatures(stored).data;
  useEffect(() => {
    if (isUpgraded) reopen();
  }, [isUpgraded, reopen]);
  const isAmending =
    mayFill &&
    stored.status === 'SUBMITTED' &&
    !stored.archived &&
    (reason !== undefined || queue.edits.length > 0);
  const isEditable = isAmending || (mayFill && stored.status === 'DRAFT' && !stored.archived);
  // An amendment supersedes the signatures, so it is made under the names of today.
  useLayoutEffect(
    () => doc.showNames(signed && !isAmending ? namesToShow(signed) : new Map()),
    [doc, signed, isAmending],
  );
  const takesFocus = isEditable && !embedded && !autosave.isRestoring;
  useEffect(() => {
    const first = doc.live.version.top.inOrder.find(
      (field) => field.definition.type !== 'FORMULA' && !doc.isHidden(undefined, field),
    );
    // Not on a tablet, where it would bring up the keyboard over the form.
    if (takesFocus && first && !matchMedia('(pointer: coarse)').matches) doc.reveal(first.key);
  }, [doc, takesFocus]);
  // Printing cannot wait for the names in rows that were never scrolled to.
  useEffect(() => {
    for (const { id } of referencesIn(doc.live.version.top, stored.values as Cells)) targets.get(id);
  }, [doc, stored]);

  if (autosave.isRestoring) return <Loading />;

  const { template, number } = form.version;
  const actions = (
    <Importing autosave={autosave} isAllowed={isEditable}>
      {(isEditable || queue.edits.length > 0) && <SaveStatus autosave={autosave} />}
      <FormActions
        autosave={autosave}
        isAmending={isAmending}
        version={form.version}
        showHistory={() => showHistory(true)}
        menuItems={
          <>
            <ImportFieldsItem />
            {embedded?.menuItems}
          </>
        }
      />
    </Importing>
  );
  return (
    <>
      <div className="screen-only">
        <div className="form-top">
          {embedded ? (
            <div className="page-header">
              <Title order={2}>{stored.name}</Title>
              {actions}
            </div>
          ) : (
            <PageHeader title={stored.name}>{actions}</PageHeader>
          )}
          <Stack gap="xs" className="form-notices">
            {isAmending && <AmendmentBar autosave={autosave} />}
            <Conflicts autosave={autosave} />
            <SaveProblem autosave={autosave} />
            <StrandedWork autosave={autosave} />
          </Stack>
        </div>
        <Group gap="xs" mb="md" className="dimmed">
          <StatusBadge status={stored.archived ? 'ARCHIVED' : stored.status} />
          <SignedBadge signatures={signed?.signatures} />
          <WorstFlag doc={doc} />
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
            Started by {form.createdBy.label}, {formatInstant(form.createdAt)}
          </span>
        </Group>
        <Corrections autosave={autosave} mayStore={mayFill && !stored.archived} />
        <div className={embedded ? undefined : 'card form-card'}>
          <Importing autosave={autosave} isAllowed={mayFill && !stored.archived}>
            <FormView doc={doc} readOnly={!isEditable} />
          </Importing>
        </div>
        {!embedded && <FormTags id={form.id} readOnly={!mayFill || stored.archived} />}
        <Signatures form={stored} />
      </div>
      {isHistoryShown && <HistoryPanel autosave={autosave} onClose={() => showHistory(false)} />}
      <PrintedReport form={form} autosave={autosave} />
    </>
  );
}

function WorstFlag({ doc }: { readonly doc: FormDocument }): ReactNode {
  useChangesOf(doc);
  return <FlagBadge flag={flagOf(doc.flags)} />;
}

import { getRouteApi } from '@tanstack/react-router';
import { ClipboardCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { usePages } from '../../platform/api/use-pages';
import { Filters, SelectFilter, useSetFilters } from '../../platform/widgets/filters';
import { PageHeader } from '../../platform/widgets/page-header';
import { Empty } from '../../platform/widgets/states';
import { FormsTable, LISTED_FORMS } from '../forms/forms-table';
import { TemplateFilter } from '../forms/template-filter';

const route = getRouteApi('/app/reviews');

const WAITING = graphql(
  `
    query FormsToSign($meaning: SignatureMeaning, $templateId: ID, $after: String) {
      formsToSign(meaning: $meaning, templateId: $templateId, after: $after) {
        ...ListedForms
      }
    }
  `,
  [LISTED_FORMS],
);

const STAGES = [
  { value: '', label: 'To review or approve' },
  { value: 'reviewed', label: 'To review' },
  { value: 'approved', label: 'To approve' },
];

export function ReviewsPage(): ReactNode {
  const { meaning: stage = '', template: templateId } = route.useSearch();
  const setFilter = useSetFilters<{ meaning?: string; template?: string }>();
  const meaning = stage === 'reviewed' ? 'REVIEWED' : stage === 'approved' ? 'APPROVED' : undefined;
  const pages = usePages(
    ['forms to sign', meaning, templateId],
    async (after) => (await send(WAITING, { meaning, templateId, after })).formsToSign,
  );
  return (
    <>
      <PageHeader title="Reviews" />
      <Filters pages={pages} noun="form">
        <SelectFilter
          label="Waiting"
          data={STAGES}
          value={stage}
          onChange={(value) => setFilter({ meaning: value })}
        />
        <TemplateFilter chosen={templateId} onChoose={(template) => setFilter({ template })} />
      </Filters>
      <FormsTable
        pages={pages}
        empty={
          <Empty
            icon={ClipboardCheck}
            title="Nothing waits for you"
            text="Submitted forms are listed here until they are approved, unless you filled them in."
          />
        }
      />
    </>
  );
}

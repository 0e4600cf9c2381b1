import './templates.css';
import { Button, Menu, Tooltip } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link, type NavigateFn, useNavigate } from '@tanstack/react-router';
import { Layers, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { TemplateTabs } from '../../data/template-tabs';
import { graphql, send } from '../../platform/api/graphql';
import { useAction } from '../../platform/api/use-action';
import { useMay } from '../../platform/session/session';
import { ask } from '../../platform/widgets/dialogs';
import { InlineText } from '../../platform/widgets/inline-text';
import { ActionMenu, PageHeader } from '../../platform/widgets/page-header';
import { Empty, Missing, Waiting } from '../../platform/widgets/states';
import { StatusBadge } from '../../platform/widgets/status-badge';
import { createDraft, importDraft } from '../versions/new-draft';
import { VersionCard } from '../versions/version-card';
import { draftOf, readTemplate, type Template, templateRoute, updateTemplate } from './template';
import { TemplateSidebar } from './template-sidebar';

const DELETE = graphql(`
  mutation DeleteTemplate($id: ID!) {
    deleteFormTemplate(id: $id)
  }
`);

export function TemplatePage(): ReactNode {
  const { templateId } = templateRoute.useParams();
  const query = useQuery({ queryKey: ['template', templateId], queryFn: () => readTemplate(templateId) });
  const template = query.data;
  if (template === undefined) return <Waiting query={query} />;
  return template ? <Editor key={template.id} template={template} /> : <Missing what="template" />;
}

function askToDelete(navigate: NavigateFn, { id, name }: Template): void {
  ask({
    title: `Delete ${name}?`,
    text: 'The template and all its versions are deleted for good.',
    submitLabel: 'Delete template',
    danger: true,
    act: async () => {
      await send(DELETE, { id });
      await navigate({ to: '/templates' });
    },
  });
}

function Editor({ template }: { readonly template: Template }): ReactNode {
  const navigate = useNavigate();
  const mayDesign = useMay('DESIGNER');
  const search = templateRoute.useSearch();
  const { id, name, versions } = template;
  const chosen = versions.find(({ number }) => String(number) === search.version) ?? versions.at(-1);
  const draft = draftOf(template);
  const create = useAction(() => createDraft(navigate, template));
  const importFile = useAction(() => importDraft(navigate, template));
  const usage = [
    ['/forms', 'View forms', template.forms],
    ['/notes', 'View notes', template.notes],
    ['/note-templates', 'View note templates', template.noteTemplates],
  ] as const;
  const isUsed = usage.some(([, , { totalCount }]) => totalCount > 0);

  const createButton = (variant: string): ReactNode => (
    <Tooltip
      label={`Version ${draft?.number ?? ''} is still a draft. Publish or delete it first.`}
      disabled={!draft}
      events={{ hover: true, focus: true, touch: true }}
    >
      <Button
        variant={variant}
        leftSection={<Plus size={16} />}
        data-disabled={draft && true}
        aria-disabled={draft && true}
        onClick={() => draft ?? create.mutate()}
      >
        Create version
      </Button>
    </Tooltip>
  );
  return (
    <>
      <PageHeader
        title={name}
        heading={
          mayDesign ? (
            <InlineText
              label="Template name"
              value={name}
              save={(text) => updateTemplate(template, { name: text })}
            />
          ) : undefined
        }
      >
        {mayDesign && createButton('default')}
        <ActionMenu label="Template actions">
          <Menu.Label>Search usage</Menu.Label>
          {usage.map(([to, label, { totalCount }]) => (
            <Menu.Item
              key={to}
              rightSection={<span className="dimmed">{totalCount}</span>}
              renderRoot={(props) => <Link {...props} to={to} search={{ template: id }} />}
            >
              {label}
            </Menu.Item>
          ))}
          {mayDesign && (
            <>
              <Menu.Divider />
              <Menu.Item onClick={() => importFile.mutate()}>Import a file as draft</Menu.Item>
              <Menu.Item color="red" disabled={isUsed} onClick={() => askToDelete(navigate, template)}>
                Delete template
              </Menu.Item>
              {isUsed && <Menu.Label>It is in use, so it cannot be deleted.</Menu.Label>}
            </>
          )}
        </ActionMenu>
      </PageHeader>
      <TemplateTabs templateId={id} />
      <nav className="version-chips" aria-label="Versions">
        {versions.map(({ number, status }) => (
          <Link
            key={number}
            to="/templates/$templateId"
            params={{ templateId: id }}
            search={{ version: String(number) }}
            data-chosen={number === chosen?.number || undefined}
          >
            Version {number} <StatusBadge status={status} />
          </Link>
        ))}
      </nav>
      <div className="with-sidebar">
        <section className="card" aria-label="Version">
          {chosen ? (
            <VersionCard key={chosen.id} template={template} versionId={chosen.id} />
          ) : (
            <Empty
              icon={Layers}
              title="This template has no version"
              text="A version holds the fields. Create one to begin."
            >
              {mayDesign && createButton('filled')}
            </Empty>
          )}
        </section>
        <TemplateSidebar template={template} />
      </div>
    </>
  );
}

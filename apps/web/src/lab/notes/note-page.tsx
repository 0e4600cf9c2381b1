import './notes.css';
import { Anchor, Button, Group, Menu, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { getRouteApi, Link, useNavigate, useSearch } from '@tanstack/react-router';
import { History } from 'lucide-react';
import { lazy, type ReactNode, useEffect, useState } from 'react';
import { SaveIndicator } from '../../bench/autosave/save-status';
import { targets } from '../../fields/references/targets';
import { StoredTags } from '../../fields/tags/stored-tags';
import { useAction } from '../../platform/api/use-action';
import { formatInstant } from '../../platform/locale';
import { useChangesOf } from '../../platform/observable';
import { useMay, useUser } from '../../platform/session/session';
import { ask } from '../../platform/widgets/dialogs';
import { InlineText } from '../../platform/widgets/inline-text';
import { ActionMenu, PageHeader } from '../../platform/widgets/page-header';
import { ErrorAlert, Missing, OnDemand, Waiting } from '../../platform/widgets/states';
import { StatusBadge } from '../../platform/widgets/status-badge';
import { askToCreateNote } from './create-note';
import { NoteConflict } from './note-conflict';
import { NoteDraft } from './note-draft';
import { NOTE_TEMPLATES, type Notebook, NOTES, type Page } from './notebooks';
import { KeptRevision, RevisionsPanel } from './revisions';

const NoteEditor = lazy(() => import('./note-editor'));

const LOOK_FOR_CHANGES_MS = 15_000;

export function NotePage(): ReactNode {
  return <Opened notebook={NOTES} id={getRouteApi('/app/notes/$noteId').useParams().noteId} />;
}

export function NoteTemplatePage(): ReactNode {
  return (
    <Opened notebook={NOTE_TEMPLATES} id={getRouteApi('/app/note-templates/$noteId').useParams().noteId} />
  );
}

function Opened({ notebook, id }: { readonly notebook: Notebook; readonly id: string }): ReactNode {
  const query = useQuery({
    queryKey: [notebook.noun, id],
    queryFn: () => notebook.read(id),
    gcTime: 0,
    refetchInterval: LOOK_FOR_CHANGES_MS,
  });
  const page = query.data;
  // If someone deletes it meanwhile, what is being written must stay on screen.
  const [lastSeen, setLastSeen] = useState<Page>();
  if (page && page !== lastSeen) setLastSeen(page);
  const shown = page ?? (lastSeen?.id === id ? lastSeen : undefined);
  if (shown) return <Editor key={id} notebook={notebook} page={shown} />;
  if (page === null) return <Missing what={notebook.noun} />;
  return <Waiting query={query} />;
}

function Editor({ notebook, page }: { readonly notebook: Notebook; readonly page: Page }): ReactNode {
  const { id, title, archived, tags } = page;
  const { noun } = notebook;
  const user = useUser();
  const mayKeep = useMay(notebook.editor);
  const mayStart = useMay('TECHNICIAN') && notebook === NOTE_TEMPLATES && !archived;
  const isEditable = mayKeep && !archived;
  const [draft] = useState(() => new NoteDraft(notebook, page, user.id));
  useEffect(() => draft.open(), [draft]);
  useEffect(() => draft.follow(page), [draft, page]);
  useChangesOf(draft);
  const [areRevisionsShown, showRevisions] = useState(false);
  const revision = Number(useSearch({ strict: false }).revision?.match(/^\d{1,9}$/)?.[0]) || undefined;
  const navigate = useNavigate();
  const show = (wanted?: number): void =>
    void navigate({ to: '.', search: { revision: wanted?.toString() } });

  const rename = (text: string): Promise<void> =>
    notebook.update(id, { title: text }).then(() => targets.forget(id));
  const archive = useAction(() => draft.save().then(() => notebook.update(id, { archived: !archived })));
  const remove = (): void =>
    ask({
      title: `Delete ${title}?`,
      text:
        notebook === NOTES
          ? 'Its text and its revisions are deleted for good. The forms in it stay.'
          : 'Notes made from it stay as they are.',
      submitLabel: `Delete ${noun}`,
      danger: true,
      act: () => notebook.remove(id).then(() => navigate({ to: notebook.listPath })),
    });

  return (
    <div className="note">
      <PageHeader
        title={title}
        heading={
          isEditable && !revision ? <InlineText label="Title" value={title} save={rename} /> : undefined
        }
      >
        <Group gap="xs" className="screen-only">
          {archived && <StatusBadge status="ARCHIVED" />}
          {(isEditable || draft.state !== 'saved') && (
            <SaveIndicator label="Save state of the text" state={draft.state} isKept={draft.isKept} />
          )}
          <Button
            variant="default"
            leftSection={<History size={16} />}
            onClick={() => void draft.save().then(() => showRevisions(true))}
          >
            Revisions
          </Button>
          {mayKeep && (
            <ActionMenu label="Note actions">
              <Menu.Item onClick={() => archive.mutate()}>{archived ? 'Unarchive' : 'Archive'}</Menu.Item>
              <Menu.Item color="red" onClick={remove}>
                Delete {noun}
              </Menu.Item>
            </ActionMenu>
          )}
          {mayStart && (
            <Button onClick={() => void draft.save().then(() => askToCreateNote(navigate, page))}>
              New note from this
            </Button>
          )}
        </Group>
      </PageHeader>
      <Stack gap="sm">
        <Group gap="sm" className="dimmed">
          <span>
            {notebook === NOTES ? 'Note' : 'Note template'} by {page.createdBy.label},{' '}
            {formatInstant(page.createdAt)}
          </span>
          <Anchor
            size="sm"
            className="screen-only"
            renderRoot={(props) => <Link {...props} to="/forms" search={{ refersTo: id }} />}
          >
            Forms that refer to it
          </Anchor>
          {tags && (
            <div className="note-tags screen-only">
              <StoredTags
                tags={tags}
                readOnly={!isEditable}
                readLatest={async () => (await notebook.read(id))?.tags}
                save={(all) => notebook.update(id, { tags: all })}
              />
            </div>
          )}
        </Group>
        {draft.state === 'refused' && <ErrorAlert error={draft.failure} />}
        {draft.theirs && <NoteConflict theirs={draft.theirs} settle={(keep) => draft.settle(keep)} />}
        {revision && <KeptRevision page={page} revision={revision} show={show} />}
        {/* It stays mounted, since it alone holds what has been typed. */}
        <div className="card" hidden={revision !== undefined}>
          <OnDemand height={320}>
            <NoteEditor
              shown={draft.shown}
              blocks={notebook.blocks}
              readOnly={!isEditable}
              onWrite={(content) => draft.write(content)}
            />
          </OnDemand>
        </div>
      </Stack>
      {areRevisionsShown && (
        <RevisionsPanel notebook={notebook} page={page} show={show} onClose={() => showRevisions(false)} />
      )}
    </div>
  );
}

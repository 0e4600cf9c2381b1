import { Alert, Anchor, Button, Drawer, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { showRichText } from '../../fields/kinds/rich-text-view';
import { graphql, type ResultOf, send } from '../../platform/api/graphql';
import { usePages } from '../../platform/api/use-pages';
import { formatInstant } from '../../platform/locale';
import { Paged, Waiting } from '../../platform/widgets/states';
import type { Notebook, Page, REVISIONS } from './notebooks';

const KEPT = graphql(`
  query NoteRevision($id: ID!, $revision: Int!) {
    noteRevision(id: $id, revision: $revision) {
      title
      content
      at
      actor {
        label
      }
    }
  }
`);

type Revision = ResultOf<typeof REVISIONS>['nodes'][number];

interface RevisionsProps {
  readonly page: Page;
  /** With no number, the present text. */
  readonly show: (revision?: number) => void;
}

export function RevisionsPanel({
  notebook,
  page,
  show,
  onClose,
}: RevisionsProps & { readonly notebook: Notebook; readonly onClose: () => void }): ReactNode {
  const pages = usePages<Revision>(['revisions', page.id, page.revision], async (after) => {
    const revisions = await notebook.revisions(page.id, after);
    if (!revisions) throw new Error(`The server no longer has this ${notebook.noun}.`);
    return revisions;
  });
  return (
    <Drawer
      opened
      onClose={onClose}
      position="right"
      size={420}
      title="Revisions"
      overlayProps={{ backgroundOpacity: 0.2 }}
    >
      <Paged pages={pages} empty={null}>
        {(revisions) =>
          revisions.map(({ revision, title, at, actor }, index) => (
            <article key={revision} className="note-revision" aria-label={`Revision ${revision}`}>
              <Group justify="space-between" gap="xs">
                <Anchor
                  component="button"
                  inherit
                  fw={600}
                  onClick={() => {
                    show(revision);
                    onClose();
                  }}
                >
                  Revision {revision}
                </Anchor>
                <span className="dimmed">{formatInstant(at)}</span>
              </Group>
              <div>{actor?.label ?? 'Its writer was not recorded'}</div>
              {title !== (revisions[index + 1] ?? page).title && (
                <div className="dimmed">Titled “{title}”</div>
              )}
            </article>
          ))
        }
      </Paged>
    </Drawer>
  );
}

/** The text as one save left it, to read or print. */
export function KeptRevision({
  page,
  revision,
  show,
}: RevisionsProps & { readonly revision: number }): ReactNode {
  const { id } = page;
  const query = useQuery({
    queryKey: ['revision', id, revision],
    queryFn: () => send(KEPT, { id, revision }),
  });
  if (!query.data) return <Waiting query={query} />;
  const kept = query.data.noteRevision;
  return (
    <>
      <Alert color="yellow" p="sm">
        <Group justify="space-between" gap="xs">
          <span>
            {kept
              ? `This is revision ${revision}, saved ${formatInstant(kept.at)}${kept.actor ? ` by ${kept.actor.label}` : ''}.`
              : `Revision ${revision} is not kept.`}
            {kept && kept.title !== page.title && ` Its title was “${kept.title}”.`}
          </span>
          <Button variant="default" size="xs" className="screen-only" onClick={() => show()}>
            Show the present text
          </Button>
        </Group>
      </Alert>
      {kept && (
        <section className="card note-text" aria-label={`Text of revision ${revision}`}>
          {showRichText(kept.content)}
        </section>
      )}
    </>
  );
}

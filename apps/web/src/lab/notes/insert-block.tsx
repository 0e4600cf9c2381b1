import { type BlockAttribute, formBlock } from '@benchform/form-engine';
import { Button } from '@mantine/core';
import type { Editor } from '@tiptap/react';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { askForNewForm, VersionSelect } from '../../bench/forms/start-form';
import { graphql, send } from '../../platform/api/graphql';
import { formatInstant } from '../../platform/locale';
import { ask } from '../../platform/widgets/dialogs';
import { type Found, SearchSelect } from '../../platform/widgets/search-select';

const FORMS = graphql(`
  query FormChoices($search: String) {
    forms(filter: { search: $search }, orderBy: { direction: DESC }) {
      nodes {
        id
        name
        updatedAt
      }
    }
  }
`);

async function findForms(search: string): Promise<Found[]> {
  const { nodes } = (await send(FORMS, { search })).forms;
  return nodes.map(({ id, name, updatedAt }) => ({
    value: id,
    label: `${name} (${formatInstant(updatedAt)})`,
  }));
}

export function InsertBlock({
  editor,
  attribute,
}: {
  readonly editor: Editor;
  readonly attribute: BlockAttribute;
}): ReactNode {
  /** After the top-level block that holds the cursor, so that nothing selected is replaced. */
  const insert = (id: string): Promise<void> => {
    if (id === '') throw new Error('Choose one from the list.');
    const { $to } = editor.state.selection;
    editor.commands.insertContentAt($to.depth > 0 ? $to.after(1) : $to.pos, formBlock(attribute, id), {
      updateSelection: false,
    });
    return Promise.resolve();
  };
  const button = (label: string, onClick: () => void): ReactNode => (
    <Button variant="subtle" size="xs" leftSection={<Plus size={14} />} onClick={onClick}>
      {label}
    </Button>
  );
  if (attribute === 'versionId') {
    return button('Form block', () =>
      ask({
        title: 'Add a form block',
        submitLabel: 'Add block',
        inputs: <VersionSelect />,
        act: (sent) => insert(sent('version')),
      }),
    );
  }
  return (
    <>
      {button('New form', () => askForNewForm(insert))}
      {button('Existing form', () =>
        ask({
          title: 'Add an existing form',
          submitLabel: 'Add form',
          inputs: (
            <SearchSelect
              name="form"
              label="Form"
              find={findForms}
              nothingFound={() => 'No form has that name'}
              data-autofocus
            />
          ),
          act: (sent) => insert(sent('form')),
        }),
      )}
    </>
  );
}

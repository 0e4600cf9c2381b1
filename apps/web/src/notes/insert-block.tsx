import { type BlockAttribute, formBlock } from '@benchform/form-engine';
import { Button, Select } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import type { Editor } from '@tiptap/react';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useForms } from '../forms/forms-table';
import { askForNewForm, VersionSelect } from '../forms/start-form';
import { ask } from '../shell/dialogs';
import { formatInstant } from '../shell/locale';

function FormSelect(): ReactNode {
  const [typed, setTyped] = useState('');
  const [chosen, setChosen] = useState<{ value: string; label: string }>();
  const [search] = useDebouncedValue(typed === chosen?.label ? '' : typed, 200);
  const { items = [] } = useForms({ search });
  const options = items.map(({ id, name, updatedAt }) => ({
    value: id,
    label: `${name} (${formatInstant(updatedAt)})`,
  }));
  return (
    <Select
      name="form"
      label="Form"
      placeholder="Type to search"
      data={chosen && !options.some(({ value }) => value === chosen.value) ? [chosen, ...options] : options}
      value={chosen?.value ?? null}
      onChange={(_, option) => setChosen(option ?? undefined)}
      onSearchChange={setTyped}
      nothingFoundMessage="No form has that name"
      searchable
      selectFirstOptionOnChange
      data-autofocus
    />
  );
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
          inputs: <FormSelect />,
          act: (sent) => insert(sent('form')),
        }),
      )}
    </>
  );
}

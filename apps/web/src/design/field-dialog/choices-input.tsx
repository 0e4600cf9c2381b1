import type { Choice } from '@benchform/form-engine';
import { ActionIcon, Button, Group, Input, Stack, TextInput } from '@mantine/core';
import { Plus, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useRef } from 'react';
import { flushSync } from 'react-dom';

interface ChoicesInputProps {
  readonly choices: readonly Choice[];
  readonly onChange: (choices: readonly Choice[]) => void;
}

export function ChoicesInput({ choices, onChange }: ChoicesInputProps): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const rows = choices.length > 0 ? choices : [{ value: '' }];
  const addAfter = (index: number): void => {
    flushSync(() => onChange(rows.toSpliced(index + 1, 0, { value: '' })));
    list.current?.children[index + 1]?.querySelector('input')?.focus();
  };

  const drawRow = (choice: Choice, index: number): ReactNode => {
    const change = (part: Partial<Choice>): void => onChange(rows.with(index, { ...choice, ...part }));
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter' || choice.value.trim() === '') return;
      event.preventDefault();
      addAfter(index);
    };
    return (
      <Group
        key={index}
        gap="xs"
        wrap="nowrap"
        onKeyDown={(event) => event.target instanceof HTMLInputElement && onKeyDown(event)}
      >
        <TextInput
          flex={1}
          aria-label={`Value of choice ${index + 1}`}
          placeholder="Value"
          value={choice.value}
          onChange={({ target }) => change({ value: target.value })}
        />
        <TextInput
          flex={1}
          aria-label={`Label of choice ${index + 1}`}
          placeholder="Label, if different"
          value={choice.label ?? ''}
          onChange={({ target }) => change({ label: target.value || null })}
        />
        <ActionIcon
          aria-label={`Remove choice ${index + 1}`}
          onClick={() => onChange(rows.toSpliced(index, 1))}
        >
          <X size={15} />
        </ActionIcon>
      </Group>
    );
  };

  return (
    <div role="group" aria-label="Choices">
      <Input.Label component="div">Choices</Input.Label>
      <Stack gap={6} ref={list}>
        {rows.map(drawRow)}
      </Stack>
      <Group justify="space-between" mt={4}>
        <Button
          variant="subtle"
          size="xs"
          leftSection={<Plus size={14} />}
          onClick={() => addAfter(rows.length - 1)}
        >
          Add choice
        </Button>
        <Input.Description>The value is what is stored, and what formulas compare.</Input.Description>
      </Group>
    </div>
  );
}

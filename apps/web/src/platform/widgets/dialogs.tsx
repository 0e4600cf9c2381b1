import { Button, Group, Modal, type ModalProps, Stack, Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import { type ReactNode, useEffect, useState } from 'react';
import { useAction } from '../api/use-action';
import { findOpener, holdFocus } from './focus';
import { ErrorAlert } from './states';

/** A dialog that is open for as long as it is rendered, and then gives the focus back to where it was. */
export function Dialog(props: Omit<ModalProps, 'opened'>): ReactNode {
  const [opener] = useState(findOpener);
  useEffect(
    () => () => {
      if (document.activeElement === document.body) opener?.focus();
    },
    [opener],
  );
  return <Modal opened returnFocus={false} closeOnClickOutside={false} {...props} />;
}

interface ActionFormProps {
  readonly submitLabel: string;
  readonly act: (sent: (name: string) => string) => Promise<unknown>;
  readonly onDone?: () => void;
  readonly onCancel?: () => void;
  readonly danger?: boolean;
  /** Lets Enter confirm at once, for a form with nothing to fill in. */
  readonly focusSubmit?: boolean;
  readonly children?: ReactNode;
}

/** A form whose boxes are read by name when it is sent. A refusal is shown in it, and what was typed stays. */
export function ActionForm({
  submitLabel,
  act,
  onDone,
  onCancel,
  danger,
  focusSubmit,
  children,
}: ActionFormProps): ReactNode {
  const action = useAction(async (sent: FormData) => {
    await act((name) => (sent.get(name) as string | null) ?? '');
    onDone?.();
  }, 'inline');
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        if (!action.isPending) action.mutate(new FormData(event.currentTarget));
      }}
    >
      <Stack>
        {children}
        <ErrorAlert error={action.error} />
        <Group justify="flex-end" gap="xs" grow={!onCancel}>
          {onCancel && (
            <Button variant="default" onClick={onCancel} data-autofocus={danger || undefined}>
              Cancel
            </Button>
          )}
          <Button
            type="submit"
            color={danger ? 'red' : undefined}
            aria-busy={action.isPending}
            data-autofocus={focusSubmit || undefined}
          >
            {submitLabel}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

interface Question extends Pick<ActionFormProps, 'submitLabel' | 'act' | 'danger'> {
  readonly title: string;
  readonly text?: ReactNode;
  readonly inputs?: ReactNode;
  readonly size?: ModalProps['size'];
}

/** Asks in a dialog, which stays open until `act` has succeeded. */
export function ask({ title, text, inputs, size = 'md', ...form }: Question): void {
  const close = (): void => modals.close(id);
  const id: string = modals.open({
    title,
    size,
    // Above a dialog that it is asked from.
    zIndex: 205,
    closeOnClickOutside: !inputs,
    onClose: holdFocus(),
    children: (
      <ActionForm {...form} onDone={close} onCancel={close} focusSubmit={!inputs && !form.danger}>
        {text && (
          <Text size="sm" component="div">
            {text}
          </Text>
        )}
        {inputs}
      </ActionForm>
    ),
  });
}

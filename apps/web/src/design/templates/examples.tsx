import type { TemplateFile } from '@benchform/form-engine';
import { SimpleGrid, Text, UnstyledButton } from '@mantine/core';
import { modals } from '@mantine/modals';
import type { NavigateFn } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { useAction } from '../../platform/api/use-action';
import { createTemplate } from './create-template';

const EXAMPLES = Object.values(
  import.meta.glob<TemplateFile>('../../../../../examples/*.json', { eager: true, import: 'default' }),
);

/** A dialog that shows this is drawn outside the router, where its hooks do not work. */
export function Examples({ navigate }: { readonly navigate: NavigateFn }): ReactNode {
  const use = useAction(async (example: TemplateFile) => {
    await createTemplate(navigate, example);
    modals.closeAll();
  });
  return (
    <SimpleGrid cols={2} spacing="sm" maw={680} w="100%">
      {EXAMPLES.map((example) => (
        <UnstyledButton
          key={example.name}
          className="card example"
          disabled={use.isPending}
          onClick={() => use.mutate(example)}
        >
          <Text component="span" size="sm" fw={600}>
            {example.name}
          </Text>
          <Text component="span" size="sm" c="dimmed">
            {example.description}
          </Text>
        </UnstyledButton>
      ))}
    </SimpleGrid>
  );
}

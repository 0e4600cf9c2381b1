import { type Check, judgedUnrounded, type PlacedField } from '@benchform/form-engine';
import { Alert, Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useAction } from '../../platform/api/use-action';
import type { Version } from '../../worksheet/version/version';
import type { ExpressionPlace } from '../formula-editor/formula-editor';
import { updateField } from '../versions/edit-draft';
import { type Settings, settingsOf } from './settings';

interface OfferRoundingProps {
  readonly version: Version;
  readonly place: ExpressionPlace;
  readonly checks: readonly Check[] | undefined;
  readonly change: (part: Partial<Settings>) => void;
}

/** For each result that a check judges with more digits than are shown. Another field than the open one is saved at once. */
export function OfferRounding({ version, place, checks = [], change }: OfferRoundingProps): ReactNode {
  const { compiled, table, fieldKey } = place;
  const ownPath = table ? `${table}.${fieldKey}` : fieldKey;
  const own = [...compiled.fieldsById.values()].find(({ path }) => path === ownPath);
  const { mutate } = useAction(({ definition }: PlacedField) =>
    updateField(version, definition, { ...settingsOf(definition), roundResult: true }),
  );
  return (own ? judgedUnrounded(compiled, own, checks) : []).map((field) => {
    const name = field === own ? 'this result' : field.definition.label;
    return (
      <Alert key={field.path} color="gray" p="sm" role="note">
        <Group gap="xs">
          <Text size="sm" flex="1 1 280px">
            A check judges {name} before it is rounded, so 97.96 would fail a limit of 98.0. Pharmacopoeias
            round first.
          </Text>
          <Button
            variant="default"
            size="xs"
            onClick={() => (field === own ? change({ roundResult: true }) : mutate(field))}
          >
            Round {name} first
          </Button>
        </Group>
      </Alert>
    );
  });
}

import { Button, Radio, Stack, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { PenLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { hasCode } from '../../platform/api/request';
import { sentenceCase } from '../../platform/locale';
import { ProofInput } from '../../platform/session/proof-input';
import { useUser } from '../../platform/session/session';
import { ask } from '../../platform/widgets/dialogs';
import type { Autosave } from '../autosave/autosave';
import { ChangedSince } from './changed-since';
import { type Meaning, type Signed, useSignatures } from './signatures';
import { stageOf } from './signed-badge';
import { leadingSignature } from './signed-names';

const SIGN = graphql(`
  mutation SignForm($input: SignFormInput!) {
    signForm(input: $input) {
      id
    }
  }
`);

const STATEMENTS: Readonly<Record<Meaning, string>> = {
  PERFORMED: 'I did this work.',
  REVIEWED: 'I have checked this record.',
  APPROVED: 'I accept this record.',
};

/** What is signed is the revision on screen, and what it names, when the question is asked. */
function askToSign(autosave: Autosave, signed: Signed, signerName: string): void {
  const { id: formId, revision, name } = autosave.stored;
  const { signableAs: meanings, namedHash } = signed;
  const changes = leadingSignature(signed.signatures)?.changedSince ?? [];
  ask({
    title: 'Sign the form',
    submitLabel: 'Sign form',
    text: `You sign revision ${revision} of “${name}” as ${signerName}. A signature cannot be taken back.`,
    inputs: (
      <>
        {changes.length > 0 && (
          <Text component="div" size="sm">
            The form shows what was signed before. You sign these as they are now:
            <ChangedSince changes={changes} />
          </Text>
        )}
        <Radio.Group
          name="meaning"
          label="Meaning"
          required
          defaultValue={meanings.length === 1 ? meanings[0] : undefined}
        >
          <Stack gap="sm" mt={6}>
            {meanings.map((meaning) => (
              <Radio
                key={meaning}
                value={meaning}
                required
                data-autofocus={meanings.length > 1 || undefined}
                label={`${sentenceCase(meaning)}: ${STATEMENTS[meaning]}`}
              />
            ))}
          </Stack>
        </Radio.Group>
        <ProofInput />
      </>
    ),
    act: async (sent) => {
      const meaning = sent('meaning') as Meaning;
      try {
        await send(SIGN, { input: { formId, revision, meaning, namedHash, proof: sent('proof') } });
      } catch (error) {
        if (!hasCode(error, 'CONFLICT')) throw error;
        await autosave.sync();
        throw new Error(
          'Someone has just changed the form, or something that it names. Cancel, look it over, and sign again.',
          {
            cause: error,
          },
        );
      }
      notifications.show({ message: `Signed as ${meaning.toLowerCase()}.` });
    },
  });
}

export function SignButton({ autosave }: { readonly autosave: Autosave }): ReactNode {
  const { data } = useSignatures(autosave.stored);
  const { name } = useUser();
  if (!data?.signableAs.length) return null;
  return (
    <Button
      variant={stageOf(data.signatures) === 'APPROVED' ? 'default' : 'filled'}
      leftSection={<PenLine size={16} />}
      onClick={() => askToSign(autosave, data, name)}
    >
      Sign
    </Button>
  );
}

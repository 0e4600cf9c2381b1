import { ActionIcon, Button, Group, Input, Stack, Textarea } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Mic, Sparkles, Square } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { ErrorAlert, Message } from '../../platform/widgets/states';
import { availableEar, useDictation } from './dictation';

const FEATURES = graphql(`
  query AiFeatures {
    aiFeatures {
      formulas
      speech
    }
  }
`);
const SUGGEST = graphql(`
  mutation SuggestFormula($input: SuggestFormulaInput!) {
    suggestFormula(input: $input) {
      expression
    }
  }
`);

const ABOUT_DICTATION = {
  server: 'Dictation is transcribed through the server.',
  browser: "Dictation uses this browser's own recognition, and the audio may go to its vendor.",
};

interface DescribeFormulaProps {
  readonly place: {
    readonly versionId: string;
    readonly table: string | undefined;
    readonly key: string | undefined;
    readonly unit: string;
    readonly convertUnits: boolean;
  };
  readonly onCandidate: (expression: string) => void;
}

export function DescribeFormula(props: DescribeFormulaProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const { data, error } = useQuery({
    queryKey: ['ai-features'],
    queryFn: () => send(FEATURES, {}),
    enabled: isOpen,
  });
  if (!isOpen) {
    return (
      <Button
        variant="subtle"
        size="xs"
        ml={-8}
        leftSection={<Sparkles size={14} />}
        onClick={() => setOpen(true)}
      >
        Describe it in words
      </Button>
    );
  }
  return (
    <div className="describe-formula">
      <ErrorAlert error={error} />
      {data?.aiFeatures.formulas && <Description {...props} hasSpeechModel={data.aiFeatures.speech} />}
      {data?.aiFeatures.formulas === false && (
        <span role="status">
          <Message>
            AI is off. An admin turns it on by setting `BENCHFORM_AI_BASE_URL` and `BENCHFORM_AI_MODEL` on the
            server.
          </Message>
        </span>
      )}
    </div>
  );
}

function Description({
  place,
  onCandidate,
  hasSpeechModel,
}: DescribeFormulaProps & { readonly hasSpeechModel: boolean }): ReactNode {
  const [description, setDescription] = useState('');
  const ear = availableEar(hasSpeechModel);
  const dictation = useDictation((heard) => setDescription((before) => `${before} ${heard}`.trim()));
  const suggestion = useMutation({
    mutationFn: () => send(SUGGEST, { input: { ...place, description } }, 'patient'),
  });
  const suggest = (): void => {
    if (description.trim() && !suggestion.isPending)
      suggestion.mutate(undefined, {
        onSuccess: ({ suggestFormula }) => onCandidate(suggestFormula.expression),
      });
  };
  const isListening = dictation.state === 'listening';

  return (
    <Stack gap={6}>
      <Group gap="xs" wrap="nowrap" align="flex-start">
        <Textarea
          flex={1}
          aria-label="Describe the calculation"
          placeholder={isListening ? 'Listening…' : 'The mean net mass, to two decimals'}
          value={description}
          onChange={({ target }) => setDescription(target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || event.shiftKey) return;
            event.preventDefault();
            suggest();
          }}
          autosize
          autoFocus
        />
        {ear && (
          <ActionIcon
            variant={isListening ? 'filled' : 'default'}
            color="red"
            aria-label={isListening ? 'Stop dictating' : 'Dictate'}
            loading={dictation.state === 'transcribing'}
            onClick={() => dictation.toggle(ear)}
          >
            {isListening ? <Square size={14} /> : <Mic size={16} />}
          </ActionIcon>
        )}
        <Button variant="default" loading={suggestion.isPending} onClick={suggest}>
          Write formula
        </Button>
      </Group>
      <ErrorAlert error={suggestion.error ?? dictation.error} />
      <Input.Description>
        A model gets your words and the fields' definitions, never values. Read and test what it writes: a
        valid formula can still be the wrong one.{' '}
        {ear
          ? ABOUT_DICTATION[ear]
          : 'Dictation needs HTTPS, and a speech model or a browser that recognises speech.'}
      </Input.Description>
    </Stack>
  );
}

import { type ChangeEvent, type KeyboardEvent, type ReactNode, useState } from 'react';
import { useAction } from '../api/use-action';

interface InlineTextProps {
  readonly label: string;
  readonly value: string;
  readonly save: (text: string) => Promise<unknown>;
  readonly multiline?: boolean;
  readonly placeholder?: string;
}

/** Text that is edited where it stands, and saved on leaving the box. If that fails, what was typed stays. */
export function InlineText({ label, value, save, multiline, placeholder }: InlineTextProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const saving = useAction(save);
  const Box = multiline ? 'textarea' : 'input';
  return (
    <Box
      className="inline-text"
      aria-label={label}
      aria-invalid={saving.isError && typed !== undefined}
      placeholder={placeholder}
      value={typed ?? value}
      onChange={({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => setTyped(target.value)}
      onKeyDown={({ key, currentTarget }: KeyboardEvent<HTMLElement>) => {
        if (key === 'Escape') setTyped(undefined);
        if (key === 'Enter' && !multiline) currentTarget.blur();
      }}
      onBlur={() => {
        if (typed === undefined || typed.trim() === value) setTyped(undefined);
        else saving.mutate(typed, { onSuccess: () => setTyped((now) => (now === typed ? undefined : now)) });
      }}
    />
  );
}

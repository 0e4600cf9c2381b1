import { Button, Input, PasswordInput } from '@mantine/core';
import { Check } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useSession, useUser } from './session';
import { openProvider, PROOF_CHANNEL, type Sso } from './sso';

/** Inside a form, it sends as `proof` what shows that the user is at the keyboard now. */
export function ProofInput(): ReactNode {
  const { id, singleSignOn } = useUser();
  const sso = useSession().data?.sso;
  if (singleSignOn && sso) return <SsoProof sso={sso} userId={id} />;
  // A password that the browser fills in by itself proves nothing.
  return (
    <PasswordInput name="proof" label="Your password" required autoComplete="one-time-code" data-autofocus />
  );
}

function SsoProof({ sso, userId }: { readonly sso: Sso; readonly userId: string }): ReactNode {
  const [proof, setProof] = useState('');
  const isAwaited = useRef(false);
  const button = useRef<HTMLButtonElement>(null);

  useEffect(() => {
    const channel = new BroadcastChannel(PROOF_CHANNEL);
    channel.onmessage = ({ data }: MessageEvent<string>) => {
      if (isAwaited.current) setProof(data);
      isAwaited.current = false;
    };
    // A proof works once. It is cleared only after the form has been read.
    const spend = (): void => void setTimeout(() => setProof(''));
    const form = button.current?.form;
    form?.addEventListener('submit', spend);
    return () => {
      channel.close();
      form?.removeEventListener('submit', spend);
    };
  }, []);

  return (
    <Input.Wrapper
      label="Who you are"
      labelElement="div"
      description={proof ? 'Sign within two minutes.' : 'Sign in again, in a window of its own.'}
    >
      <input type="hidden" name="proof" value={proof} />
      <Button
        ref={button}
        my={6}
        fullWidth
        variant={proof ? 'light' : 'default'}
        color={proof ? 'green' : undefined}
        leftSection={proof ? <Check size={16} /> : undefined}
        aria-live="polite"
        data-autofocus
        onClick={() => {
          isAwaited.current = true;
          openProvider(sso, 'prove', userId);
        }}
      >
        {proof ? 'Confirmed' : `Confirm with ${sso.name}`}
      </Button>
    </Input.Wrapper>
  );
}

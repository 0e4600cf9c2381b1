import { type ReactNode, useActionState } from 'react';

export function TokenForm({ onAccepted }: { readonly onAccepted: (token: string) => void }): ReactNode {
  const [problem, submit, pending] = useActionState(async (_: string | undefined, form: FormData) => {
    const token = (form.get('token') as string).trim();
    if (!/^[!-~]+$/.test(token)) return 'That is not an API token.';
    try {
      const response = await fetch('/graphql', {
        method: 'POST',
        headers: { 'content-type': 'application/json', authorization: `Bearer ${token}` },
        body: JSON.stringify({ query: '{ viewer { id } }' }),
      });
      const { errors } = (await response.json()) as { errors?: { message: string }[] };
      if (!errors) onAccepted(token);
      return errors?.[0]?.message;
    } catch {
      return 'The server cannot be reached.';
    }
  }, undefined);

  return (
    <main className="gate">
      <form action={submit}>
        <h1>Benchform API explorer</h1>
        <p>Browse the schema and run operations. They act on real data, with the rights of your token.</p>
        <label htmlFor="token">API token</label>
        <input id="token" name="token" type="password" autoComplete="off" autoFocus required />
        {problem && <p role="alert">{problem}</p>}
        <button disabled={pending}>Open the explorer</button>
      </form>
    </main>
  );
}

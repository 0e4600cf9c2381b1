import { lazy, type ReactNode, Suspense, useState } from 'react';
import { createRoot } from 'react-dom/client';
import './style.css';
import { TokenForm } from './token-form';

const Editor = lazy(() => import('./editor'));

/** The token lives in memory only, so it is gone from a shared computer once the tab is closed. */
function Explorer(): ReactNode {
  const [token, setToken] = useState<string>();
  if (token === undefined) return <TokenForm onAccepted={setToken} />;
  return (
    <Suspense>
      <Editor token={token} />
    </Suspense>
  );
}

createRoot(document.getElementById('root') as HTMLElement).render(<Explorer />);

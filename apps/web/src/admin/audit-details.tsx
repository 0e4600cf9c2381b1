import { type ReactNode, useState } from 'react';
import { counted } from '../shell/locale';

interface Change {
  readonly what: string;
  readonly from?: unknown;
  readonly to?: unknown;
}

interface Details {
  readonly changes?: readonly Change[];
  readonly method?: string;
  readonly reason?: string;
}

const MOST_UNFOLDED = { changes: 4, characters: 300 };

function asText(value: unknown): string {
  if (Array.isArray(value) && value.length === 0) return 'none';
  return typeof value === 'string' ? value : JSON.stringify(value, null, ' ');
}

function ChangeList({ changes }: { readonly changes: readonly Change[] }): ReactNode {
  return changes.map(({ what, from, to }, index) => (
    <div key={index}>
      <span className="dimmed">{what}:</span> {from !== undefined && <del>{asText(from)}</del>}
      {from !== undefined && to !== undefined && ' → '}
      {to !== undefined && <ins>{asText(to)}</ins>}
    </div>
  ));
}

export function AuditDetails({ details }: { readonly details: unknown }): ReactNode {
  const { changes = [], method, reason } = details as Details;
  const [isOpen, setOpen] = useState(false);
  const isLong =
    changes.length > MOST_UNFOLDED.changes || JSON.stringify(changes).length > MOST_UNFOLDED.characters;
  return (
    <>
      {reason && <div>{reason}</div>}
      {isLong ? (
        <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
          <summary>{counted(changes.length, 'change')}</summary>
          {isOpen && <ChangeList changes={changes} />}
        </details>
      ) : (
        <ChangeList changes={changes} />
      )}
      {method && <div className="dimmed">By {method}</div>}
    </>
  );
}

import type { Tag } from '@benchform/form-engine';
import { type ReactNode, useState } from 'react';
import { counted } from '../../platform/locale';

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

const MOST_UNFOLDED = { changes: 5, characters: 300 };

const NAMES: Partial<Record<string, string>> = { externalId: 'outside id' };

const describeTag = ({ key, value, propagate }: Tag & { readonly propagate?: true }): string =>
  `${key}${value && `: ${value}`}${propagate ? ' (also on its forms)' : ''}`;

function asText(what: string, value: unknown): string {
  if (Array.isArray(value) && value.length === 0) return 'none';
  if (what === 'tags') return (value as Tag[]).map(describeTag).join(', ');
  return typeof value === 'string' ? value : JSON.stringify(value, null, ' ');
}

function ChangeList({ changes }: { readonly changes: readonly Change[] }): ReactNode {
  return changes.map(({ what, from, to }, index) => (
    <div key={index}>
      <span className="dimmed">{NAMES[what] ?? what}:</span>{' '}
      {from !== undefined && <del>{asText(what, from)}</del>}
      {from !== undefined && to !== undefined && ' → '}
      {to !== undefined && <ins>{asText(what, to)}</ins>}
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

import { Anchor } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { FIELD_KINDS } from '../../fields/kinds';
import type { Named, NamedChange } from './signatures';
import { describeNamed, describeNow } from './signed-names';

const AT_FIRST = 5;

function Name({ named, children }: { readonly named: Named; readonly children: string }): ReactNode {
  return named.revision === null ? (
    <b>{children}</b>
  ) : (
    <Anchor
      href={FIELD_KINDS[named.type].pageOf?.(named.id, named.revision)}
      target="_blank"
      inherit
      underline="always"
    >
      {children}
    </Anchor>
  );
}

/** What a form names that is no longer as it was signed. */
export function ChangedSince({ changes }: { readonly changes: readonly NamedChange[] }): ReactNode {
  const [isWhole, setWhole] = useState(false);
  const shown = isWhole ? changes : changes.slice(0, AT_FIRST);
  return (
    <div className="changed-since">
      {shown.map((change) => (
        <div key={change.signed.id}>
          <Name named={change.signed}>{describeNamed(change.signed)}</Name> is now{' '}
          <Name named={change.now}>{describeNow(change)}</Name>
        </div>
      ))}
      {shown.length < changes.length && (
        <Anchor component="button" type="button" inherit onClick={() => setWhole(true)}>
          Show {changes.length - shown.length} more
        </Anchor>
      )}
    </div>
  );
}

import { Layers } from 'lucide-react';
import type { ReactNode } from 'react';
import { hasCode } from '../platform/api/request';
import { Empty } from '../platform/widgets/states';

/** For a refusal that trying again cannot mend. */
export function queryProblem(error: Error | null): ReactNode {
  if (!hasCode(error, 'BAD_USER_INPUT')) return undefined;
  const isMixed = error.issues[0]?.code === 'MIXED_VERSIONS';
  const text = error.message
    .replace(' (`versionId`)', ' above')
    .replace(
      /^There is no field "[\da-f-]{36}".*/,
      'A filter names a field that this version does not have.',
    );
  return <Empty icon={Layers} title={isMixed ? 'Choose a version' : 'Change the filters'} text={text} />;
}

import type { PlacedTable } from '@benchform/form-engine';
import { Button } from '@mantine/core';
import { FileUp } from 'lucide-react';
import { createContext, lazy, type ReactNode, use, useState } from 'react';
import type { Autosave } from '../autosave/autosave';
import { Dialog } from '../shell/dialogs';
import { OnDemand } from '../shell/states';

const ImportFile = lazy(() => import('./import-file'));

const OpenImport = createContext<((table: PlacedTable) => void) | undefined>(undefined);

interface ImportingProps {
  readonly autosave: Autosave;
  readonly isAllowed: boolean;
  readonly children: ReactNode;
}

/** Lets the tables inside it offer an import. A designer's test has no stored form, and so has none. */
export function Importing({ autosave, isAllowed, children }: ImportingProps): ReactNode {
  const [table, setTable] = useState<PlacedTable>();
  const close = (): void => setTable(undefined);
  return (
    <>
      <OpenImport value={isAllowed ? setTable : undefined}>{children}</OpenImport>
      {table && (
        <Dialog title={`Import into ${table.definition.label}`} size={980} yOffset="3dvh" onClose={close}>
          <OnDemand height={200}>
            <ImportFile autosave={autosave} table={table} onClose={close} />
          </OnDemand>
        </Dialog>
      )}
    </>
  );
}

export function ImportButton({ table }: { readonly table: PlacedTable }): ReactNode {
  const open = use(OpenImport);
  if (!open || table.level.parent) return null;
  return (
    <Button
      variant="subtle"
      size="xs"
      leftSection={<FileUp size={15} />}
      aria-label={`Import into ${table.definition.label}`}
      onClick={() => open(table)}
    >
      Import
    </Button>
  );
}

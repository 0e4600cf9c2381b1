import type { PlacedTable } from '@benchform/form-engine';
import { Button, Menu } from '@mantine/core';
import { FileUp } from 'lucide-react';
import { createContext, lazy, type ReactNode, use, useState } from 'react';
import { Dialog } from '../../platform/widgets/dialogs';
import { OnDemand } from '../../platform/widgets/states';
import { TableButton } from '../../worksheet/sheet/sheet-footer';
import type { Autosave } from '../autosave/autosave';

const ImportFile = lazy(() => import('./import-file'));

/** With no table, it is the form's own fields. */
interface Target {
  readonly table?: PlacedTable;
}

const OpenImport = createContext<((target: Target) => void) | undefined>(undefined);

interface ImportingProps {
  readonly autosave: Autosave;
  readonly isAllowed: boolean;
  readonly children: ReactNode;
}

/** Lets the tables inside it offer an import. A designer's test has no stored form, and so has none. */
export function Importing({ autosave, isAllowed, children }: ImportingProps): ReactNode {
  const [target, setTarget] = useState<Target>();
  const close = (): void => setTarget(undefined);
  return (
    <>
      <OpenImport value={isAllowed ? setTarget : undefined}>
        <TableButton value={ImportButton}>{children}</TableButton>
      </OpenImport>
      {target && (
        <Dialog
          title={target.table ? `Import into ${target.table.definition.label}` : 'Fill in from a file'}
          size={980}
          yOffset="3dvh"
          onClose={close}
        >
          <OnDemand height={200}>
            <ImportFile autosave={autosave} table={target.table} onClose={close} />
          </OnDemand>
        </Dialog>
      )}
    </>
  );
}

function ImportButton({ table }: { readonly table: PlacedTable }): ReactNode {
  const open = use(OpenImport);
  if (!open || table.level.parent) return null;
  return (
    <Button
      variant="subtle"
      size="xs"
      leftSection={<FileUp size={15} />}
      aria-label={`Import into ${table.definition.label}`}
      onClick={() => open({ table })}
    >
      Import
    </Button>
  );
}

export function ImportFieldsItem(): ReactNode {
  const open = use(OpenImport);
  if (!open) return null;
  return <Menu.Item onClick={() => open({})}>Fill in from a file</Menu.Item>;
}

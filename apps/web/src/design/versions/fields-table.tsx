import { type FormLevel, type PlacedField } from '@benchform/form-engine';
import {
  closestCenter,
  type CollisionDetection,
  DndContext,
  type DragEndEvent,
  PointerSensor,
  useSensor,
  useSensors,
} from '@dnd-kit/core';
import { Button, VisuallyHidden } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { ListPlus, Plus } from 'lucide-react';
import { Fragment, type ReactNode, useRef, useState } from 'react';
import { targets } from '../../fields/references/targets';
import { notifyFailure, refresh } from '../../platform/api/use-action';
import { useChangesOf } from '../../platform/observable';
import { Empty } from '../../platform/widgets/states';
import type { Version } from '../../worksheet/version/version';
import { moveField } from './edit-draft';
import { FieldRow } from './field-row';
import type { OpenDialog } from './open-dialog';

interface FieldsTableProps {
  readonly version: Version;
  readonly isEditable: boolean;
  readonly open: (dialog: OpenDialog) => void;
}

// The table has its own announcements and instructions, in the words of fields rather than of drag ids.
const SILENT = { onDragStart: () => '', onDragOver: () => '', onDragEnd: () => '', onDragCancel: () => '' };

export function FieldsTable({ version, isEditable, open }: FieldsTableProps): ReactNode {
  const { top, fieldsById } = version.compiled;
  useChangesOf(targets);
  const sensors = useSensors(useSensor(PointerSensor, { activationConstraint: { distance: 4 } }));
  const [announcement, setAnnouncement] = useState('');
  const moveBy = useMoves(version, setAnnouncement);

  const siblingsOnly: CollisionDetection = (drag) => {
    const level = fieldsById.get(String(drag.active.id))?.level;
    return closestCenter({
      ...drag,
      droppableContainers: drag.droppableContainers.filter(
        ({ id }) => fieldsById.get(String(id))?.level === level,
      ),
    });
  };
  const drop = ({ active, over }: DragEndEvent): void => {
    const [dragged, target] = [fieldsById.get(String(active.id)), fieldsById.get(String(over?.id))];
    if (dragged && target) moveBy(dragged, target.slot - dragged.slot);
  };

  const addButton = (table?: PlacedField): ReactNode => (
    <Button
      variant="subtle"
      size={table ? 'xs' : 'sm'}
      leftSection={<Plus size={15} />}
      onClick={() => open({ addTo: table?.definition.id ?? 'form' })}
    >
      {table ? `Add field to ${table.definition.label}` : 'Add field'}
    </Button>
  );
  const rowsOf = (level: FormLevel): ReactNode =>
    level.inOrder.map((field) => (
      <Fragment key={field.definition.id}>
        <FieldRow
          version={version}
          field={field}
          isEditable={isEditable}
          edit={() => open({ field: field.definition.id })}
          moveBy={(steps) => moveBy(field, steps)}
        />
        {field.columns && rowsOf(field.columns)}
        {field.columns && isEditable && (
          <tr className="add-to-table" data-depth={field.columns.depth}>
            <td colSpan={6}>{addButton(field)}</td>
          </tr>
        )}
      </Fragment>
    ));

  if (top.inOrder.length === 0) {
    return (
      <Empty
        icon={ListPlus}
        title="No fields yet"
        text="Add what is entered, then formulas that calculate from it. A table holds fields that repeat for each sample."
      >
        {isEditable && (
          <Button leftSection={<Plus size={16} />} onClick={() => open({ addTo: 'form' })}>
            Add field
          </Button>
        )}
      </Empty>
    );
  }
  return (
    <DndContext
      sensors={sensors}
      collisionDetection={siblingsOnly}
      onDragEnd={drop}
      accessibility={{ announcements: SILENT }}
    >
      <table className="list fields" aria-label="Fields">
        <thead>
          <tr>
            <th>Label</th>
            <th>Type</th>
            <th>Optional</th>
            <th>Default</th>
            <th>Further information</th>
            {isEditable && (
              <th>
                <VisuallyHidden>Actions</VisuallyHidden>
              </th>
            )}
          </tr>
        </thead>
        <tbody>{rowsOf(top)}</tbody>
      </table>
      {isEditable && <footer className="fields-footer">{addButton()}</footer>}
      <VisuallyHidden role="status">{announcement}</VisuallyHidden>
    </DndContext>
  );
}

/** Moves are sent one after another, and each counts from where the one before it put the field. */
function useMoves(
  version: Version,
  announce: (text: string) => void,
): (field: PlacedField, steps: number) => void {
  const underWay = useRef<{ id: string; position: number } | undefined>(undefined);
  const { mutate } = useMutation({
    scope: { id: version.id },
    mutationFn: ({ id, position }: { id: string; position: number }) => moveField(version, id, position),
    onError: notifyFailure,
    onSettled: async (_result, _error, move) => {
      await refresh();
      if (underWay.current === move) underWay.current = undefined;
    },
  });
  return ({ definition: { id, label }, slot, level }, steps) => {
    const position = (underWay.current?.id === id ? underWay.current.position : slot) + steps;
    if (steps === 0 || position < 0 || position >= level.inOrder.length) return;
    underWay.current = { id, position };
    mutate(underWay.current);
    announce(`${label} moved to place ${position + 1} of ${level.inOrder.length}.`);
  };
}

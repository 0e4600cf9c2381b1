import { allFields, type PlacedField } from '@benchform/form-engine';
import { useDraggable, useDroppable } from '@dnd-kit/core';
import { ActionIcon, Menu, UnstyledButton } from '@mantine/core';
import { CircleAlert, GripVertical } from 'lucide-react';
import type { KeyboardEvent, ReactNode } from 'react';
import { FIELD_KINDS } from '../../fields/kinds';
import { useAction } from '../../platform/api/use-action';
import { counted } from '../../platform/locale';
import { ask } from '../../platform/widgets/dialogs';
import { ActionMenu } from '../../platform/widgets/page-header';
import { Message } from '../../platform/widgets/states';
import { describePath } from '../../worksheet/document/paths';
import type { Version } from '../../worksheet/version/version';
import { deleteField, duplicateField } from './edit-draft';
import { defaultOf, detailsOf } from './field-details';

function askToDelete(version: Version, field: PlacedField): void {
  const { compiled } = version;
  const { definition } = field;
  const going = new Set(allFields([definition]));
  const users = [
    ...[...compiled.computed.values()].flatMap(({ field: user, formula, condition }) =>
      [formula, condition].map((each) => ({ user, each })),
    ),
    ...compiled.checks.map((each) => ({ user: each.field, each })),
  ].filter(({ user, each }) => each?.reads.has(field) && !going.has(user.definition));
  ask({
    title: `Delete ${definition.label}?`,
    submitLabel: 'Delete field',
    danger: true,
    text: (
      <>
        {going.size > 1 && `Its ${counted(going.size - 1, 'field')} will go with it. `}
        {users.length > 0 ? 'These formulas use it, and will need mending:' : 'No formula uses it.'}
        {users.length > 0 && (
          <ul className="formula-users">
            {users.map(({ user, each }, index) => (
              <li key={index}>
                {describePath(compiled.top, user.path)} <code>{each?.parsed.source}</code>
              </li>
            ))}
          </ul>
        )}
      </>
    ),
    act: () => deleteField(version, definition),
  });
}

interface FieldRowProps {
  readonly version: Version;
  readonly field: PlacedField;
  readonly isEditable: boolean;
  readonly edit: () => void;
  readonly moveBy: (steps: number) => void;
}

export function FieldRow({ version, field, isEditable, edit, moveBy }: FieldRowProps): ReactNode {
  const { id, key, label, type, optional, expression, help } = field.definition;
  const { name, icon: Icon } = FIELD_KINDS[type];
  const {
    setNodeRef: setDragged,
    listeners,
    transform,
    isDragging,
  } = useDraggable({ id, disabled: !isEditable });
  const { setNodeRef: setTarget, isOver, active } = useDroppable({ id, disabled: !isEditable });
  const duplicate = useAction(() => duplicateField(version, field));
  const draggedSlot = version.compiled.fieldsById.get(String(active?.id))?.slot ?? field.slot;
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    moveBy(event.key === 'ArrowUp' ? -1 : 1);
  };
  const title = (
    <>
      <strong>{label}</strong> <span className="field-key">@{key}</span>
    </>
  );

  return (
    <tr
      ref={(row) => [setDragged, setTarget].forEach((attach) => attach(row))}
      data-depth={field.level.depth}
      data-dragged={isDragging || undefined}
      data-drop={isOver && !isDragging ? (draggedSlot < field.slot ? 'below' : 'above') : undefined}
      style={transform ? { translate: `0 ${transform.y}px` } : undefined}
    >
      <td>
        <div className="field-name">
          {isEditable && (
            <ActionIcon
              className="grip"
              size="md"
              aria-label={`Reorder ${label}`}
              title="Drag, or press the up and down arrows"
              {...listeners}
              onKeyDown={onKeyDown}
            >
              <GripVertical size={15} />
            </ActionIcon>
          )}
          {isEditable ? <UnstyledButton onClick={edit}>{title}</UnstyledButton> : <div>{title}</div>}
        </div>
      </td>
      <td className="narrow">
        <span className="field-type">
          <Icon size={14} /> {name}
        </span>
      </td>
      <td className="narrow dimmed">{type === 'FORMULA' ? '' : optional ? 'Yes' : 'No'}</td>
      <td>
        <span className="clamped">{defaultOf(field)}</span>
      </td>
      <td>
        {expression && <code>{expression}</code>}{' '}
        <span className="dimmed">{detailsOf(field).join(' · ')}</span>
        {help && <span className="dimmed clamped">{help}</span>}
        {version.compiled.issues
          .filter(({ path }) => path === field.path)
          .map(({ severity, message }, index) => (
            <div key={index} className="field-issue" data-severity={severity}>
              <CircleAlert size={14} />
              <span>
                <Message>{message}</Message>
              </span>
            </div>
          ))}
      </td>
      {isEditable && (
        <td className="narrow">
          <ActionMenu quiet label={`Actions for ${label}`}>
            <Menu.Item onClick={edit}>Edit</Menu.Item>
            <Menu.Item onClick={() => duplicate.mutate()}>Duplicate</Menu.Item>
            <Menu.Item color="red" onClick={() => askToDelete(version, field)}>
              Delete
            </Menu.Item>
          </ActionMenu>
        </td>
      )}
    </tr>
  );
}

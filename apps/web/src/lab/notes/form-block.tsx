import type { BlockAttribute } from '@benchform/form-engine';
import { ActionIcon, Group, Menu, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { Node, type ReactNodeViewProps, NodeViewWrapper, ReactNodeViewRenderer } from '@tiptap/react';
import { ClipboardList, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Bench } from '../../bench/forms/bench';
import { graphql, send } from '../../platform/api/graphql';
import { StatusBadge } from '../../platform/widgets/status-badge';

const VERSION = graphql(`
  query BlockVersion($id: ID!) {
    templateVersion(id: $id) {
      number
      status
      template {
        name
        latestPublished {
          number
        }
      }
    }
  }
`);

function EmbeddedForm({ node, editor, deleteNode }: ReactNodeViewProps): ReactNode {
  const formId = node.attrs.formId as string;
  const [isHistoryShown, showHistory] = useState(false);
  const menuItems = (
    <>
      <Menu.Item renderRoot={(props) => <Link {...props} to="/forms/$formId" params={{ formId }} />}>
        Open on its own page
      </Menu.Item>
      {editor.isEditable && <Menu.Item onClick={deleteNode}>Remove from the note (the form stays)</Menu.Item>}
    </>
  );
  return (
    <NodeViewWrapper className="form-block" as="section" contentEditable={false} tabIndex={-1}>
      <Bench
        key={formId}
        formId={formId}
        isHistoryShown={isHistoryShown}
        showHistory={showHistory}
        embedded={{ menuItems }}
      />
    </NodeViewWrapper>
  );
}

function NamedVersion({ node, editor, deleteNode }: ReactNodeViewProps): ReactNode {
  const id = node.attrs.versionId as string;
  const version = useQuery({ queryKey: ['block-version', id], queryFn: () => send(VERSION, { id }) }).data
    ?.templateVersion;
  const latest = version?.template.latestPublished;
  const instead = latest
    ? `New notes get a form on version ${latest.number} instead.`
    : 'No note can be made until a version is published.';
  return (
    <NodeViewWrapper className="form-block" contentEditable={false} tabIndex={-1}>
      <Group wrap="nowrap" gap="sm">
        <ClipboardList size={20} />
        <div style={{ flex: 1 }}>
          <Text size="sm" fw={600}>
            {version ? `${version.template.name}, version ${version.number}` : '…'}
          </Text>
          <Text size="sm" c="dimmed">
            {version?.status === 'ARCHIVED' ? instead : 'Each note made from this gets a fresh form here.'}
          </Text>
        </div>
        {version?.status === 'ARCHIVED' && <StatusBadge status="ARCHIVED" />}
        {editor.isEditable && (
          <ActionIcon aria-label="Remove this block" onClick={deleteNode}>
            <X size={16} />
          </ActionIcon>
        )}
      </Group>
    </NodeViewWrapper>
  );
}

/** A form block stands on the top level only, as the server demands. */
export function formBlockExtensions(attribute: BlockAttribute): Node[] {
  const marker = `data-benchform-${attribute.toLowerCase()}`;
  return [
    Node.create({ name: 'doc', topNode: true, content: '(block | formBlock)+' }),
    Node.create({
      name: 'formBlock',
      atom: true,
      // Or a tap beside a cell would select the block, and the next key would replace it.
      selectable: false,
      addAttributes: () => ({
        [attribute]: { default: null, rendered: false, parseHTML: (element) => element.getAttribute(marker) },
      }),
      parseHTML: () => [{ tag: `div[${marker}]` }],
      renderHTML: ({ node }) => ['div', { [marker]: node.attrs[attribute] as string }],
      // Keys and clicks inside it are the form's, never the note's.
      addNodeView: () =>
        ReactNodeViewRenderer(attribute === 'formId' ? EmbeddedForm : NamedVersion, {
          stopEvent: () => true,
          ignoreMutation: () => true,
        }),
    }),
  ];
}

import './issue-list.css';
import type { FormLevel, Issue } from '@benchform/form-engine';
import { Text, UnstyledButton } from '@mantine/core';
import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Message } from '../../platform/widgets/states';
import { describeFailure, describePath } from '../document/paths';

const MOST_LISTED = 50;

interface IssueListProps {
  readonly label: string;
  readonly top: FormLevel;
  readonly issues: readonly Pick<Issue, 'path' | 'message'>[];
  readonly onPick: (path: string) => void;
  readonly autoFocus?: boolean;
  readonly most?: number;
}

/** Problems, each a button that leads to its place. */
export function IssueList({
  label,
  top,
  issues,
  onPick,
  autoFocus,
  most = MOST_LISTED,
}: IssueListProps): ReactNode {
  return (
    <ul className="issue-list" aria-label={label}>
      {issues.slice(0, most).map(({ path, message }, index) => (
        <li key={index}>
          <UnstyledButton
            disabled={!path}
            onClick={() => onPick(path ?? '')}
            data-autofocus={(autoFocus && index === 0) || undefined}
          >
            <span>
              {path && <strong>{describePath(top, path)}</strong>}
              <Message>{describeFailure(top, message)}</Message>
            </span>
            {path && <ArrowRight size={16} />}
          </UnstyledButton>
        </li>
      ))}
      {issues.length > most && (
        <Text component="li" size="sm" c="dimmed" p="xs">
          and {issues.length - most} more
        </Text>
      )}
    </ul>
  );
}

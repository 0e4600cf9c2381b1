// What notes and note templates have in common: a title, and rich text with form blocks.
import {
  type BlockAttribute,
  type JsonObject,
  limitExceeded,
  readRichText,
  Refusal,
  type RichText,
  richTextOf,
  sameJson,
} from '@benchform/form-engine';
import { containing } from '../../platform/database/search';
import { accepted, requiredText } from '../../platform/graphql/text-input';
import type { DocumentChanges, DocumentFilter } from './document.model';

const MOST_BLOCKS = 100;
const MOST_CHARACTERS = 500_000;

export function readContent(sent: unknown, attribute: BlockAttribute): RichText {
  const read = accepted('content', readRichText(sent ?? richTextOf([]), attribute));
  if (read.blockIds.length > MOST_BLOCKS)
    throw limitExceeded(`There can be at most ${MOST_BLOCKS} form blocks.`, 'content');
  if (JSON.stringify(read.blocks).length > MOST_CHARACTERS)
    throw limitExceeded('As JSON it is limited to 500,000 characters.', 'content');
  return read;
}

interface Stored {
  readonly title: string;
  readonly content: unknown;
  readonly revision: number;
  readonly archived: boolean;
}

interface Revised {
  /** To store. The content has been checked, so none of its keys means anything to Prisma. */
  readonly data: {
    title?: string;
    content?: JsonObject;
    revision?: number;
    updatedAt?: Date;
    updatedById?: string;
    archived?: boolean;
  };
  /** What its form blocks name, when the content has changed. */
  readonly blockIds?: readonly string[];
}

/** Call it under the row's lock. Sending what is already stored is no conflict, so a save can be repeated. */
export function revise(
  stored: Stored,
  changes: DocumentChanges,
  attribute: BlockAttribute,
  what: string,
  updatedById: string,
): Revised {
  const { baseRevision } = changes;
  const archived = changes.archived ?? undefined;
  const title = changes.title == null ? stored.title : requiredText('title', changes.title);
  const read = changes.content == null ? undefined : readContent(changes.content, attribute);
  const content = read && richTextOf(read.blocks);
  if (content && baseRevision == null)
    throw new Refusal(
      'BAD_USER_INPUT',
      "Send `baseRevision` with the content, so that nobody else's edit is overwritten.",
    );
  if (title === stored.title && (!content || sameJson(content, stored.content)))
    return { data: { archived } };

  expectChangeable(stored, changes, what);
  if (baseRevision != null && baseRevision !== stored.revision) {
    throw new Refusal(
      'CONFLICT',
      `Someone else has changed this ${what}: it is at revision ${stored.revision}, not ${baseRevision}.`,
    );
  }
  return {
    data: { title, content, archived, revision: stored.revision + 1, updatedAt: new Date(), updatedById },
    blockIds: read?.blockIds,
  };
}

export function expectChangeable(stored: Stored, { archived }: DocumentChanges, what: string): void {
  if (stored.archived && archived !== false)
    throw new Refusal('INVALID_STATE', `The ${what} is archived, and so read-only. Unarchive it first.`);
}

/** The part of a list's filter that both have. */
export function documentsMatching({ search, archived }: DocumentFilter): {
  title: ReturnType<typeof containing>;
  archived: boolean;
} {
  return { title: containing(search), archived: archived ?? false };
}

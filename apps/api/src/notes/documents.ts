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
import { ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import { Always, Maybe } from '../graphql/describe';
import { DateTimeScalar, JsonScalar } from '../graphql/scalars';
import { accepted, requiredText } from '../graphql/text-input';

const MOST_BLOCKS = 100;
const MOST_CHARACTERS = 500_000;

@ObjectType({ isAbstract: true })
export abstract class DocumentModel {
  @Always(() => ID, 'Its id.') id!: string;
  @Always(() => String, 'Its title.') title!: string;
  @Always(() => JsonScalar, 'Rich text, in which a `formBlock` node stands for a form.') content!: unknown;
  @Always(() => Int, 'Rises when the title or content changes. Send it as `baseRevision`.') revision!: number;
  @Always(() => Boolean, 'Whether it is hidden from lists and read-only.') archived!: boolean;
  @Always(() => DateTimeScalar, 'When it was created.') createdAt!: Date;
  @Always(() => DateTimeScalar, 'When its title or content last changed.') updatedAt!: Date;
}

@InputType({ isAbstract: true })
export abstract class DocumentChanges {
  @Maybe(() => String, 'Its new title.') title?: string | null;
  @Maybe(() => JsonScalar, 'Its new content. It needs `baseRevision`.') content?: unknown;
  @Maybe(() => Int, 'The revision that you saw. If it is not the current one, the answer is `CONFLICT`.')
  baseRevision?: number | null;
  @Maybe(() => Boolean, 'Whether it is archived.') archived?: boolean | null;
}

@InputType({ isAbstract: true })
export abstract class DocumentFilter {
  @Maybe(() => String, 'Text in the title, in any case.') search?: string | null;
  @Maybe(() => ID, 'With a block for a form or version of this template.') templateId?: string | null;
  @Maybe(() => Boolean, 'True lists the archived ones instead of the others.') archived?: boolean | null;
}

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

export interface Revised {
  /** To store. The content has been checked, so none of its keys means anything to Prisma. */
  readonly data: {
    title?: string;
    content?: JsonObject;
    revision?: number;
    updatedAt?: Date;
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
    data: { title, content, archived, revision: stored.revision + 1, updatedAt: new Date() },
    blockIds: read?.blockIds,
  };
}

export function expectChangeable(stored: Stored, { archived }: DocumentChanges, what: string): void {
  if (stored.archived && archived !== false)
    throw new Refusal('INVALID_STATE', `The ${what} is archived, and so read-only. Unarchive it first.`);
}

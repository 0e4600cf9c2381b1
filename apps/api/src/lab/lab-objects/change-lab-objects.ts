import { normalKind, readUuid } from '@benchform/form-engine';
import { changeRecorder } from '../../identity/audit/record';
import type { Caller } from '../../platform/caller';
import type { Queries } from '../../platform/database/database';
import { refuseOn } from '../../platform/database/errors';
import { type LabObject, Prisma } from '../../platform/database/generated/client';
import type { RequestContext } from '../../platform/graphql/request-context';
import { optionalText, requiredText, shortText } from '../../platform/graphql/text-input';
import { notFound } from '../../platform/http/refusals';
import { refuseWhenReferredTo } from '../references/check-references';
import { plainTags } from '../tags/tags';
import type { CreateLabObjectInput, UpdateLabObjectInput, UpsertLabObjectInput } from './lab-object.model';

type Changes = Partial<Pick<LabObject, 'name' | 'externalId' | 'archived'>> & {
  tags?: ReturnType<typeof plainTags>;
};

const readKind = (kind: string): string => shortText('kind', normalKind(requiredText('kind', kind)));

function readChanges({ name, externalId, tags, archived }: UpdateLabObjectInput): Changes {
  return {
    name: name == null ? undefined : requiredText('name', name),
    externalId:
      externalId === undefined
        ? undefined
        : optionalText('externalId', shortText('externalId', externalId ?? '')),
    tags: tags === undefined ? undefined : plainTags(tags),
    archived: archived ?? undefined,
  };
}

const refuseTakenId = refuseOn(
  'unique',
  'CONFLICT',
  'Another lab object of this kind already has this outside id.',
);

const recordChange = changeRecorder<LabObject>(
  ({ id, name }) => ({ id, name }),
  ({ kind, name, externalId, tags, archived }) => ({ kind, name, externalId, tags, archived }),
  { tags: [], archived: false },
);

/** The lock makes the old values in the audit log those that the change really replaced. */
async function lockWhere(tx: Queries, condition: Prisma.Sql): Promise<LabObject | undefined> {
  const [where] = await tx.$queryRaw<
    { id: string }[]
  >`SELECT id FROM lab_object WHERE ${condition} FOR NO KEY UPDATE`;
  return where && tx.labObject.findUniqueOrThrow({ where });
}

async function lockLabObject(tx: Queries, sentId: string): Promise<LabObject> {
  const id = readUuid(sentId) ?? notFound('lab object');
  return (await lockWhere(tx, Prisma.sql`id = ${id}::uuid`)) ?? notFound('lab object');
}

async function change(tx: Queries, caller: Caller, stored: LabObject, data: Changes): Promise<LabObject> {
  const updated = await tx.labObject.update({ where: { id: stored.id }, data }).catch(refuseTakenId);
  await recordChange(tx, caller, 'lab_object.changed', stored, updated);
  return updated;
}

export function createLabObject(
  { db, caller }: RequestContext,
  input: CreateLabObjectInput,
): Promise<LabObject> {
  const data = {
    ...readChanges(input),
    name: requiredText('name', input.name),
    kind: readKind(input.kind),
    createdById: caller.id,
  };
  return db.$transaction(async (tx) => {
    const created = await tx.labObject.create({ data }).catch(refuseTakenId);
    await recordChange(tx, caller, 'lab_object.created', null, created);
    return created;
  });
}

export function upsertLabObject(
  { db, caller }: RequestContext,
  input: UpsertLabObjectInput,
): Promise<LabObject> {
  const [kind, externalId] = [readKind(input.kind), requiredText('externalId', input.externalId)];
  const changes = { ...readChanges(input), name: requiredText('name', input.name) };
  const data = { ...changes, kind, externalId, createdById: caller.id };
  return db.$transaction(async (tx) => {
    // Of simultaneous calls one makes the object, and the others find it when they look again.
    for (;;) {
      const stored = await lockWhere(tx, Prisma.sql`kind = ${kind} AND external_id = ${externalId}`);
      if (stored) return change(tx, caller, stored, changes);
      const [created] = await tx.labObject.createManyAndReturn({ data, skipDuplicates: true });
      if (!created) continue;
      await recordChange(tx, caller, 'lab_object.created', null, created);
      return created;
    }
  });
}

export function updateLabObject(
  { db, caller }: RequestContext,
  sentId: string,
  input: UpdateLabObjectInput,
): Promise<LabObject> {
  const changes = readChanges(input);
  return db.$transaction(async (tx) => change(tx, caller, await lockLabObject(tx, sentId), changes));
}

export function deleteLabObject({ db, caller }: RequestContext, sentId: string): Promise<string> {
  return db.$transaction(async (tx) => {
    const stored = await lockLabObject(tx, sentId);
    await tx.labObject.delete({ where: { id: stored.id } }).catch(refuseWhenReferredTo('lab object'));
    await recordChange(tx, caller, 'lab_object.deleted', stored, null);
    return stored.id;
  });
}

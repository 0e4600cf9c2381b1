import { normalKind, readUuid } from '@benchform/form-engine';
import { refuseOn } from '../database/errors';
import type { LabObject } from '../database/generated/client';
import type { RequestContext } from '../graphql/request-context';
import { optionalText, requiredText, shortText } from '../graphql/text-input';
import { notFound } from '../http/refusals';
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
  return db.labObject.create({ data }).catch(refuseTakenId);
}

/** One INSERT … ON CONFLICT, so simultaneous calls make one object. */
export function upsertLabObject(
  { db, caller }: RequestContext,
  input: UpsertLabObjectInput,
): Promise<LabObject> {
  const key = { kind: readKind(input.kind), externalId: requiredText('externalId', input.externalId) };
  const update = { ...readChanges(input), name: requiredText('name', input.name) };
  return db.labObject.upsert({
    where: { kind_externalId: key },
    update,
    create: { ...update, ...key, createdById: caller.id },
  });
}

export async function updateLabObject(
  { db }: RequestContext,
  sentId: string,
  input: UpdateLabObjectInput,
): Promise<LabObject> {
  const where = { id: readUuid(sentId) ?? notFound('lab object') };
  await db.labObject.updateMany({ where, data: readChanges(input) }).catch(refuseTakenId);
  return (await db.labObject.findUnique({ where })) ?? notFound('lab object');
}

export async function deleteLabObject({ db }: RequestContext, sentId: string): Promise<string> {
  const id = readUuid(sentId) ?? notFound('lab object');
  const { count } = await db.labObject
    .deleteMany({ where: { id } })
    .catch(refuseWhenReferredTo('lab object'));
  return count > 0 ? id : notFound('lab object');
}

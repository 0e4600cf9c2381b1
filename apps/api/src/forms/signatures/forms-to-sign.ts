import { ArgsType, ID } from '@nestjs/graphql';
import { readUuid, Refusal } from '@benchform/form-engine';
import { Prisma } from '../../platform/database/generated/client';
import { Maybe } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { type Form, FORM_COLUMNS, formList } from '../forms/form.model';
import { didTheWork } from './find-signatures';
import { MeaningEnum, type SignatureMeaning } from './signature.model';

@ArgsType()
export class FormsToSignArgs extends PageArgs {
  @Maybe(
    () => MeaningEnum,
    '`REVIEWED` for those that nobody has reviewed, or `APPROVED` for those that someone has.',
  )
  meaning?: SignatureMeaning | null;
  @Maybe(() => ID, "Only this template's forms.") templateId?: string | null;
}

function isSigned(meaning: SignatureMeaning): Prisma.Sql {
  return Prisma.sql`EXISTS (SELECT FROM signature WHERE form_id = form.id AND meaning = ${meaning}::signature_meaning AND superseded_by(signature) IS NULL)`;
}

export function listFormsToSign(
  { db, caller }: RequestContext,
  { meaning, templateId, ...page }: FormsToSignArgs,
): Promise<Page<Form>> {
  if (meaning === 'PERFORMED')
    throw new Refusal('BAD_USER_INPUT', 'Forms wait to be `REVIEWED` or `APPROVED`.');
  const where = Prisma.join(
    [
      Prisma.sql`status = 'SUBMITTED' AND NOT archived AND NOT ${isSigned('APPROVED')} AND NOT ${didTheWork(caller.id)}`,
      ...(meaning ? [Prisma.sql`${isSigned('REVIEWED')} = ${meaning === 'APPROVED'}`] : []),
      ...(templateId == null ? [] : [Prisma.sql`template_id = ${readUuid(templateId) ?? null}::uuid`]),
    ],
    ' AND ',
  );
  return formList.page(
    page,
    (take, after = 0n) =>
      db.$queryRaw<
        Form[]
      >`SELECT ${FORM_COLUMNS} FROM form WHERE ${where} AND seq > ${after} ORDER BY seq LIMIT ${take}`,
    async () =>
      (await db.$queryRaw<{ count: number }[]>`SELECT count(*)::int FROM form WHERE ${where}`)[0]?.count ?? 0,
  );
}

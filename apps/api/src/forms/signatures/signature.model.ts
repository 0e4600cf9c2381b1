import { ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import type {
  Signature as StoredSignature,
  SignatureMeaning,
} from '../../platform/database/generated/client';
import { Always, describedEnum, Maybe } from '../../platform/graphql/describe';
import { DateTimeScalar } from '../../platform/graphql/scalars';

export type { SignatureMeaning };

export type Signature = Omit<StoredSignature, 'seq' | 'named'> & { readonly supersededBy: number | null };

export const MeaningEnum = describedEnum<SignatureMeaning>('SignatureMeaning', 'What a signer vouches for.', {
  PERFORMED: 'They did the work.',
  REVIEWED: 'They checked the record.',
  APPROVED: 'They accept the record.',
});

@InputType({ description: 'A signature to give.' })
export class SignFormInput {
  @Always(() => ID, 'A submitted form.') formId!: string;
  @Always(() => Int, 'The revision that you saw. If it is not the current one, the answer is `CONFLICT`.')
  revision!: number;
  @Always(() => MeaningEnum, 'What you vouch for.') meaning!: SignatureMeaning;
  @Always(
    () => String,
    'Your password or, with single sign-on, the code that confirming with the provider gave.',
  )
  proof!: string;
  @Maybe(
    () => String,
    "The form's `namedHash` as you saw it. If something that it names has changed since, the answer is `CONFLICT`.",
  )
  namedHash?: string | null;
}

@ObjectType('Signature', {
  description: "A person's signature on one revision of a form. It is never changed or removed.",
})
export class SignatureModel {
  @Always(() => ID, 'Its id.') id!: string;
  @Always(() => MeaningEnum, 'What it vouches for.') meaning!: SignatureMeaning;
  @Always(() => ID, 'The user who signed.') signerId!: string;
  @Always(() => String, 'Their name at the time.') signerName!: string;
  @Always(() => DateTimeScalar, 'When.') signedAt!: Date;
  @Always(() => Int, 'The revision that was signed.') revision!: number;
  @Always(() => String, "SHA-256 of that revision's fields and values, in hexadecimal.") contentHash!: string;
  @Maybe(
    () => String,
    'SHA-256 of `named`. Null on a signature of release 0.1.0, which does not cover what the form names.',
  )
  namedHash!: string | null;
  @Maybe(
    () => Int,
    'The revision that amended, renamed or upgraded the form afterwards. Null while the signature stands.',
  )
  supersededBy!: number | null;
}

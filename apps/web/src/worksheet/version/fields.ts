import type { Field } from '@benchform/form-engine';
import { graphql, type ResultOf } from '../../platform/api/graphql';

const SETTINGS = graphql(`
  fragment FieldSettings on Field {
    id
    key
    label
    type
    optional
    help
    defaultValue
    min
    max
    minLength
    maxLength
    unit
    decimals
    significantDigits
    roundResult
    tiesToEven
    choices {
      value
      label
    }
    objectKind
    expression
    minRows
    maxRows
    visibleIf
    convertUnits
    allowQualifiers
    checks {
      expression
      message
      severity
    }
  }
`);

export const VERSION_FIELDS = graphql(
  `
    fragment VersionFields on TemplateVersion {
      fields {
        ...FieldSettings
        fields {
          ...FieldSettings
          fields {
            ...FieldSettings
            fields {
              ...FieldSettings
            }
          }
        }
      }
    }
  `,
  [SETTINGS],
);

type Received = ResultOf<typeof SETTINGS> & { readonly fields?: readonly Received[] | null };

/** GraphQL gives null for each option that is not set; the engine leaves those out. */
export function toFields(received: readonly Received[]): Field[] {
  return received.map(({ fields, ...settings }) => {
    const set = Object.entries({ ...settings, fields: fields && toFields(fields) }).filter(
      ([, value]) => value != null,
    );
    return Object.fromEntries(set) as unknown as Field;
  });
}

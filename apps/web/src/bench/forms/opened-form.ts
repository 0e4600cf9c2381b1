import { graphql, type ResultOf } from '../../platform/api/graphql';
import { VERSION_FIELDS } from '../../worksheet/version/fields';
import { STORED_FORM } from '../autosave/stored-form';

export const FORM = graphql(
  `
    query Form($id: ID!) {
      form(id: $id) {
        ...StoredForm
        createdAt
        createdBy {
          label
        }
        version {
          number
          template {
            id
            name
            latestPublished {
              id
              number
            }
          }
          ...VersionFields
        }
      }
    }
  `,
  [STORED_FORM, VERSION_FIELDS],
);

export type OpenedForm = NonNullable<ResultOf<typeof FORM>['form']>;

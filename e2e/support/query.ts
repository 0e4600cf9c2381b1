import { client } from './client';
import { ADMIN_TOKEN } from './server';

const FORMS = `query($filter: FormFilter, $orderBy: FormOrder, $first: Int, $after: String) {
  forms(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {
    totalCount nodes { id name } pageInfo { hasNextPage endCursor } } }`;

/** A template with helpers to give it versions and forms, and to query those. */
export async function newTemplate(fields, api = client()) {
  const first = await api.published(fields);
  const { templateId } = first;
  const versions = [first];
  const page = async (variables) =>
    (await api.query(FORMS, { ...variables, filter: { templateId, ...variables.filter } })).forms;
  return {
    templateId,
    versions,
    page,
    /** `change` gets the latest version's ids by path, such as `samples.mass`, and gives all the next one's fields. */
    async publish(change) {
      const entries = (level, path) =>
        (level ?? []).flatMap(({ key, id, fields }) => [
          [path + key, id],
          ...entries(fields, `${path}${key}.`),
        ]);
      const { id, fields } = await api.createDraft({ templateId, fromVersionId: versions.at(-1).id });
      await api.setFields({ versionId: id, fields: change(Object.fromEntries(entries(fields, ''))) });
      versions.push(await api.publishVersion({ id }));
      return versions.at(-1);
    },
    add: (name, values = {}) => api.createForm({ versionId: versions.at(-1).id, name, values }),
    async find(where, filter = {}, orderBy?) {
      const { nodes, totalCount } = await page({ filter: { where, ...filter }, orderBy, first: 500 });
      if (nodes.length !== totalCount)
        throw new Error(`${nodes.length} forms are listed, and ${totalCount} counted`);
      return nodes.map(({ name }) => name).join(' ');
    },
    download: (file: string, parameters = {}, token = ADMIN_TOKEN) =>
      fetch(`${api.url}/templates/${templateId}/${file}?${new URLSearchParams(parameters)}`, {
        headers: { authorization: `Bearer ${token}` },
      }),
  };
}

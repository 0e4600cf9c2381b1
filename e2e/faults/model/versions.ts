import { field, formula, number, table } from '../../support/fields';
import { when } from './values';

export const SOUND = [
  field('a', 'NUMBER', { max: 9 }),
  number('b', { max: 9, defaultValue: 5 }),
  table('t', [number('x', { max: 9 }), number('y', { max: 9 })]),
  formula('total', 'sum(@a, @t[].x)'),
];
export const UNFINISHED = [formula('broken', '@missing')];

const keysOf = (fields) => fields.map(({ key }) => key);
const idsOf = (world, templateId) =>
  Object.keys(world.versions).filter((id) => world.versions[id].templateId === templateId);
const hasForms = (world, id) => Object.values<any>(world.forms).some(({ versionId }) => versionId === id);

function addDraft(world, id, templateId, keys) {
  const number = world.templates[templateId].lastPublished + 1;
  world.versions[id] = { templateId, number, status: 'DRAFT', keys };
  return [];
}

/** A rule for a version that must exist and have one of `statuses`. `forbid` gives further reasons. */
const onVersion =
  (statuses, act, forbid: any = () => []) =>
  (world, input) => {
    const id = input.id ?? input.versionId;
    const version = world.versions[id];
    if (!version) return ['NOT_FOUND'];
    const reasons = [
      ...when(!statuses.includes(version.status), 'INVALID_STATE'),
      ...forbid(version, input, world),
    ];
    if (reasons.length === 0) act(version, input, world);
    return reasons;
  };

export const VERSION_RULES = {
  createFormTemplate(world, { name, fields }, { madeId, answer }) {
    world.templates[madeId] = { name, lastPublished: 0 };
    return addDraft(world, answer?.draft.id, madeId, keysOf(fields));
  },

  updateFormTemplate(world, { id, input }) {
    if (!world.templates[id]) return ['NOT_FOUND'];
    world.templates[id].name = input.name;
    return [];
  },

  deleteFormTemplate(world, { id }) {
    if (!world.templates[id]) return ['NOT_FOUND'];
    if (idsOf(world, id).some((each) => hasForms(world, each))) return ['INVALID_STATE'];
    for (const each of idsOf(world, id)) delete world.versions[each];
    delete world.templates[id];
    return [];
  },

  createDraft(world, { templateId, fromVersionId }, { madeId }) {
    const from = world.versions[fromVersionId];
    const reasons = [
      ...when(!world.templates[templateId] || (fromVersionId && !from), 'NOT_FOUND'),
      ...when(
        versionsOf(world, templateId).some(({ status }) => status === 'DRAFT'),
        'INVALID_STATE',
      ),
    ];
    return reasons.length > 0 ? reasons : addDraft(world, madeId, templateId, from?.keys ?? []);
  },

  setFields: onVersion(['DRAFT'], (version, { fields }) => (version.keys = keysOf(fields))),

  publishVersion: onVersion(
    ['DRAFT'],
    (version, _, world) => {
      version.status = 'PUBLISHED';
      world.templates[version.templateId].lastPublished = version.number;
    },
    ({ keys }) => when(keys.length === 0 || keys.includes('broken'), 'BAD_USER_INPUT'),
  ),

  archiveVersion: onVersion(['PUBLISHED'], (version) => (version.status = 'ARCHIVED')),

  unarchiveVersion: onVersion(['ARCHIVED'], (version) => (version.status = 'PUBLISHED')),

  deleteVersion: onVersion(
    ['DRAFT', 'ARCHIVED'],
    (_, { id }, world) => delete world.versions[id],
    (_, { id }, world) => when(hasForms(world, id), 'INVALID_STATE'),
  ),
};

/** As the API should give them, oldest first. */
export function versionsOf(world, templateId) {
  return idsOf(world, templateId).map((id) => {
    const { number, status, keys } = world.versions[id];
    return { id, number, status, fields: keys.map((key) => ({ key })) };
  });
}

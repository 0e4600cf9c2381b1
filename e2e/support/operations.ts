import {
  buildClientSchema,
  getIntrospectionQuery,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  getNamedType,
  isListType,
  isNonNullType,
} from 'graphql';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './server';

/** A valid call of a root field, with a made-up value for each required argument. */
function callOf(kind, field) {
  const literal = (type) => {
    const inner: any = getNullableType(type);
    if (isListType(inner)) return '[]';
    if (isEnumType(inner)) return inner.getValues()[0].name;
    if (isInputObjectType(inner)) return `{ ${required(Object.values(inner.getFields()))} }`;
    return { Int: '1', Boolean: 'true', JSON: '{}' }[inner.name] ?? '"x"';
  };
  const required = (inputs) =>
    inputs
      .filter(({ type }) => isNonNullType(type))
      .map(({ name, type }) => `${name}: ${literal(type)}`)
      .join(' ');
  const args = required(field.args);
  return {
    name: field.name,
    kind,
    text: `${kind} { ${field.name}${args && `(${args})`} ${isLeafType(getNamedType(field.type)) ? '' : '{ __typename }'} }`,
  };
}

export const servedSchema = async (api) => buildClientSchema(await api.query(getIntrospectionQuery()));

/** Every root field that the running server has. */
export async function operationsOf(api) {
  const schema = await servedSchema(api);
  const roots = {
    query: schema.getQueryType(),
    mutation: schema.getMutationType(),
    subscription: schema.getSubscriptionType(),
  };
  return Object.entries(roots).flatMap(([kind, type]) =>
    Object.values(type?.getFields() ?? {}).map((field) => callOf(kind, field)),
  );
}

/** Every route that the server's source declares, through Nest or on Fastify itself, as `GET /files/:id`. */
export function declaredRoutes() {
  const folder = join(ROOT, 'apps/api/src');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  );
  return files.flatMap((name) => {
    const source = readFileSync(join(folder, name), 'utf8');
    const [, prefix] = /@Controller\((?:'(.*?)')?/.exec(source) ?? [];
    const declarations =
      /(?:@|\bserver\.)(get|post|put|patch|delete|head|options|all|sse|route)\((?:'(.*?)')?/gi;
    return [...source.matchAll(declarations)].map(
      ([, method, path]) => `${method.toUpperCase()} ${join('/', prefix ?? '', path ?? '')}`,
    );
  });
}

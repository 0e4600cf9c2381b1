import { limitExceeded } from '@benchform/form-engine';
import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  isListType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  SchemaMetaFieldDef,
  type SelectionSetNode,
  TypeMetaFieldDef,
  valueFromASTUntyped,
} from 'graphql';
import { pageSize, readCursor } from './paging';

const MAX_DEPTH = 15;
const MAX_COST = 5_000_000;
const PRICE = { scalar: 1, object: 10, record: 100, operation: 5_000 };
/** For lists that have no pages, such as a template's versions. */
const USUAL_LIST_LENGTH = 10;

interface Measure {
  /** What is paid once, such as `totalCount`. */
  readonly cost: number;
  /** What is paid for each record of the page: the selections under `nodes` and `edges`. */
  readonly costPerRecord: number;
  readonly depth: number;
}

type Field = GraphQLField<unknown, unknown>;

/**
 * Refuses an operation that is too deep or too costly. Page arguments are checked here too, because a
 * mutation whose answer is refused would already have been committed.
 */
export function expectAffordable(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  sentVariables: Readonly<Record<string, unknown>>,
): void {
  const variables: Record<string, unknown> = { ...sentVariables };
  for (const { variable, defaultValue } of operation.variableDefinitions ?? []) {
    if (defaultValue && !Object.hasOwn(variables, variable.name.value))
      variables[variable.name.value] = valueFromASTUntyped(defaultValue);
  }
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const definition of document.definitions) {
    if (definition.kind === Kind.FRAGMENT_DEFINITION) fragments.set(definition.name.value, definition);
  }
  const root = schema.getRootType(operation.operation);
  // Fragments that spread one another twice would otherwise take exponential time to measure.
  const measured = new Map<SelectionSetNode, Measure>();

  const measureSelections = (
    selections: SelectionSetNode | undefined,
    type: GraphQLNamedType | null | undefined,
  ): Measure => {
    const known = selections && measured.get(selections);
    if (known) return known;
    const total = { cost: 0, costPerRecord: 0, depth: 0 };
    for (const selection of selections?.selections ?? []) {
      const fragment =
        selection.kind === Kind.FRAGMENT_SPREAD ? fragments.get(selection.name.value) : selection;
      const part =
        selection.kind === Kind.FIELD
          ? measureField(selection, type)
          : measureSelections(fragment?.selectionSet, type);
      total.cost += part.cost;
      total.costPerRecord += part.costPerRecord;
      total.depth = Math.max(total.depth, part.depth);
    }
    if (selections) measured.set(selections, total);
    return total;
  };

  const measureField = (node: FieldNode, parent: GraphQLNamedType | null | undefined): Measure => {
    const name = node.name.value;
    const meta = [SchemaMetaFieldDef, TypeMetaFieldDef].find((field) => field.name === name);
    const field = meta ?? (isObjectType(parent) ? parent.getFields()[name] : undefined);
    const base = parent === root && field ? PRICE.operation : 0;
    if (!field || !node.selectionSet) return { cost: base + PRICE.scalar, costPerRecord: 0, depth: 1 };

    const inner = measureSelections(node.selectionSet, getNamedType(field.type));
    // The standard introspection query is deep. graphql-js has its own rule against a recursive one.
    const depth = meta ? 1 : inner.depth + 1;
    if (parent?.name.endsWith('Connection') && (name === 'nodes' || name === 'edges')) {
      return { cost: 0, costPerRecord: PRICE.record + inner.cost, depth };
    }
    const size = requestedSize(field, node, variables);
    const one = PRICE.object + inner.cost;
    const isList = isListType(getNullableType(field.type));
    // A table's fields are among its version's, so going deeper does not multiply them.
    const usualLength = getNamedType(field.type) === parent ? 1 : USUAL_LIST_LENGTH;
    const cost = isList ? (size ?? usualLength) * one : one + (size ?? 0) * inner.costPerRecord;
    return { cost: base + cost, costPerRecord: 0, depth };
  };

  const { cost, depth } = measureSelections(operation.selectionSet, root);
  if (depth > MAX_DEPTH)
    throw limitExceeded(`The query is ${depth} levels deep, and the limit is ${MAX_DEPTH}.`);
  if (!(cost <= MAX_COST)) {
    throw limitExceeded(
      `The query costs ${cost}, and the limit is ${MAX_COST}. Ask for smaller pages or fewer nested lists.`,
    );
  }
}

function requestedSize(
  field: Field,
  node: FieldNode,
  variables: Record<string, unknown>,
): number | undefined {
  if (!field.args.some(({ name }) => name === 'first')) return undefined;
  const [first, after] = ['first', 'after'].map((name) => {
    const argument = node.arguments?.find((candidate) => candidate.name.value === name);
    return argument && valueFromASTUntyped(argument.value, variables);
  });
  if (typeof after === 'string') readCursor(getNamedType(field.type).name.replace(/Connection$/, ''), after);
  // A variable of the wrong type is refused next, when variables are coerced.
  return pageSize(typeof first === 'number' ? first : undefined);
}

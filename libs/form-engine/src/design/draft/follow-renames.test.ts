import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { allFields, deleteField, updateField } from '../..';
import { accept, formula, number, table } from '../../test-support';

const FIELDS = accept([
  number('mass'),
  number('mass2'),
  table('t', [number('mass'), number('v'), formula('inner', '@mass/@@mass + sum(@@t[].mass)')]),
  formula('outer', 'concat(  @mass,"@mass",\n@mass2, @t [] . mass, @Mass)'),
  formula('unfinished', '@mass * (@t[].mass +'),
]);
const [mass, , t] = FIELDS;

const expressionsAfter = (target, settings) =>
  allFields(updateField(FIELDS, target.id, { ...target, ...settings }, randomUUID)).flatMap(
    (field) => field.expression ?? [],
  );

test('a top-level key changes in exactly the references to it', () => {
  expect(expressionsAfter(mass, { key: 'weight' })).toEqual([
    '@mass/@@weight + sum(@@t[].mass)',
    'concat(  @weight,"@mass",\n@mass2, @t [] . mass, @Mass)',
    '@weight * (@t[].mass +',
  ]);
});

test("a column's key changes in its row and in its column", () => {
  expect(expressionsAfter(t.fields[0], { key: 'm' })).toEqual([
    '@m/@@mass + sum(@@t[].m)',
    'concat(  @mass,"@mass",\n@mass2, @t [] . m, @Mass)',
    '@mass * (@t[].m +',
  ]);
});

test('a table and its columns can be renamed at once, even by swapping keys', () => {
  const [m, v, inner] = t.fields;
  const swapped = [
    { ...m, key: 'v' },
    { ...v, key: 'mass' },
  ];
  expect(expressionsAfter(t, { key: 'rows', fields: [...swapped, inner] })[0]).toBe(
    '@v/@@mass + sum(@@rows[].v)',
  );
  const rewritten = { ...inner, expression: '@v + sum(@@t[].v)' };
  expect(expressionsAfter(t, { key: 'rows', fields: [...swapped, rewritten] })[0]).toBe(
    '@v + sum(@@rows[].v)',
  );
});

test("a table's default rows follow a renamed or deleted column", () => {
  const fields = accept([
    table('t', [number('x'), table('inner', [number('x')])], { defaultValue: [{ x: 1, inner: [{ x: 2 }] }] }),
  ]);
  const [x] = fields[0].fields[1].fields;
  expect(deleteField(fields, x.id)[0].defaultValue).toEqual([{ x: 1, inner: [{}] }]);
  expect(updateField(fields, x.id, number('y'), randomUUID)[0].defaultValue).toEqual([
    { x: 1, inner: [{ y: 2 }] },
  ]);
});

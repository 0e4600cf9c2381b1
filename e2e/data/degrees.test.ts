import { expect, test } from 'vitest';
import { ask, client, refused } from '../support/client';
import { field, number } from '../support/fields';
import { newTemplate } from '../support/query';

const api = client();
const fields = (unit) => [
  number('a', { unit: '°C' }),
  number('b', { unit: '°C' }),
  field('rise', 'FORMULA', { expression: '@a - @b', unit, convertUnits: true }),
  field('end', 'FORMULA', { expression: '@a + (@a - @b)', unit: '°C' }),
  field('open', 'FORMULA', { expression: '@a - 20', unit: '°C' }),
];

test('a difference of temperatures stays one in filters, statistics and the typed schema', async () => {
  const template = await newTemplate(fields('°C'));
  await template.add('five', { a: 25, b: 20 });
  await template.publish(() => fields('K'));
  await template.add('fifteen', { a: 35, b: 20 });

  for (const gt of ['10 K', '10 °C', '10 Δ°C', '10ΔK', 10])
    expect(await template.find({ field: 'rise', gt }), String(gt)).toBe('fifteen');
  expect(await template.find({ field: 'end', gt: '310 K' })).toBe('fifteen');
  await refused('BAD_USER_INPUT', template.find({ field: 'a', gt: '10 ΔK' }));
  expect((await refused('BAD_USER_INPUT', template.find({ field: 'open', gt: '10 K' }))).message).toContain(
    'may be a temperature or a difference',
  );

  const { templateId } = template;
  const statistics = `{ formStatistics(filter: {templateId: "${templateId}"}, field: "rise") { mean unit } }`;
  expect((await api.query(statistics)).formStatistics).toEqual({ mean: 10, unit: 'K' });
  const { data } = await ask(templateId, '{ forms { nodes { values { rise rise_2 } } } }');
  expect(data.forms.nodes.map(({ values }) => values)).toEqual([
    { rise: 5, rise_2: 5 },
    { rise: 15, rise_2: 15 },
  ]);
});

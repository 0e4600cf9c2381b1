import readXlsxFile from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { ask } from '../support/client';
import { field, formula } from '../support/fields';
import { newTemplate } from '../support/query';

test('times are filtered, ordered, typed and exported, whether entered or calculated', async () => {
  const { add, find, download, templateId } = await newTemplate([
    field('on', 'TIME'),
    formula('due', 'add_minutes(@on, 45)'),
  ]);
  await add('afternoon', { on: '2:15 pm' });
  await add('morning', { on: '9:30' });
  await add('midnight', { on: '00:00' });

  expect(await find({ field: 'on', gt: '9:00' }, {}, { field: 'on' })).toBe('morning afternoon');
  expect(await find({ field: 'due', eq: '3 pm' })).toBe('afternoon');
  const { data } = await ask(
    templateId,
    '{ forms(orderBy: { field: "on" }) { nodes { values { on due } } } }',
  );
  expect(data.forms.nodes[1].values).toEqual({ on: '09:30:00', due: '10:15:00' });

  expect(await (await download('export.csv')).text()).toContain('09:30:00,10:15:00');
  const [sheet] = await readXlsxFile(Buffer.from(await (await download('export.xlsx')).arrayBuffer()));
  // That library gives a spreadsheet's time as a moment on its day zero.
  expect(sheet.data.flat()).toContainEqual(new Date('1899-12-30T09:30:00Z'));
});

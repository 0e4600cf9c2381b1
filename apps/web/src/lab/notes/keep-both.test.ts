import { expect, test } from 'vitest';
import { keepBoth } from './keep-both';

const doc = (content) => ({ format: 1, doc: { type: 'doc', content } });
const paragraph = (text, marks?) => ({ type: 'paragraph', content: [{ type: 'text', text, marks }] });
const lines = (words) => words && doc(words.split(' ').map((word) => paragraph(word)));

test.each([
  ['each changes another block', 'a b', 'a B', 'A b', 'A B'],
  ['both change one block', 'a b c', 'a X c', 'a Y c', 'a X Y c'],
  ['both make one change', 'a b c', 'a B c', 'A B C', 'A B C'],
  ['both add in one place', 'a b', 'a x b', 'a y b', 'a x y b'],
  ['a block that is already there is added again', 'a ok b', 'A ok b', 'a ok b ok', 'A ok b ok'],
  ['both add the same words in two places', 'a b', 'a ok b', 'a b ok', 'a ok b ok'],
  ['each removes a block', 'a b c', 'b c', 'a b', 'b'],
  ['one removes what the other changes', 'a b', 'a', 'a B', 'a B'],
  ['one moves a block', 'a b c', 'b c a', 'a b c d', 'b c a d'],
  ['the base is not known', undefined, 'a x b', 'a b y', 'a x b y'],
])('%s', (_, base, theirs, mine, both) => {
  expect(keepBoth(lines(base), lines(theirs), lines(mine))).toEqual(lines(both));
});

test('attributes that the editor fills in are no change', () => {
  const link = (attrs) =>
    paragraph('SOP', [{ type: 'link', attrs: { href: 'https://example.org', ...attrs } }]);
  const mine = doc([link({ target: '_blank', class: null }), paragraph('mine')]);
  expect(keepBoth(doc([link({})]), doc([paragraph('theirs'), link({})]), mine)).toEqual(
    doc([paragraph('theirs'), link({}), paragraph('mine')]),
  );
});

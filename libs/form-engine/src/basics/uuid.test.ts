import { randomFillSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { uuidsFrom } from './uuid';

test('an id spells 15 random bytes, which no other id uses', () => {
  const newId = uuidsFrom((bytes) => bytes.forEach((_, at) => (bytes[at] = at + 0xa0)));
  expect([newId(), newId()]).toEqual([
    'a0a1a2a3-a4a5-4a6a-87a8-a9aaabacadae',
    'afb0b1b2-b3b4-4b5b-86b7-b8b9babbbcbd',
  ]);
  expect(new Set(Array.from({ length: 2_000 }, uuidsFrom(randomFillSync))).size).toBe(2_000);
});

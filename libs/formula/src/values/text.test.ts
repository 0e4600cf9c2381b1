import fc from 'fast-check';
import { expect, test } from 'vitest';
import { includes } from './text';

test('a long part is found exactly when String.includes finds it', () => {
  const repetitive = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom(...'aaaaaaaaaaaaaaab'), minLength, maxLength, size: 'max' });
  fc.assert(
    fc.property(repetitive(0, 400), repetitive(32, 40), (text, part) => {
      expect(includes(text, part)).toBe(text.includes(part));
    }),
    { seed: 5, numRuns: 1_000 },
  );
});

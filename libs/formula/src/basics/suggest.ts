import { distance } from 'fastest-levenshtein';

/** The candidate that `typed` most likely misspells, if any is close. */
export function closestName(typed: string, candidates: Iterable<string>): string | undefined {
  const wanted = typed.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.min(3, Math.floor(wanted.length / 3))) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) >= bestDistance) continue;
    const name = candidate.toLowerCase();
    const edits = distance(wanted, name);
    // Two swapped letters are two edits but one slip.
    const slips = edits === 2 && sortedLetters(name) === sortedLetters(wanted) ? 1 : edits;
    if (slips < bestDistance && slips < wanted.length) [best, bestDistance] = [candidate, slips];
  }
  return best;
}

function sortedLetters(word: string): string {
  return Array.from(word).sort().join('');
}

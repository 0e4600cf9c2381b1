import { createHash } from 'node:crypto';
import { hashOf, type Part } from '../../forms/signatures/hashes';
import { StartupError } from '../../platform/startup-error';

/** One hash of all that was recorded up to a moment. What comes later leaves it as it is, so it can be worked out again. */
export class Digest {
  private readonly hash = createHash('sha256');

  constructor(readonly until: Date) {}

  /** An empty one for the same moment. */
  static like(written: string): Digest {
    const until = new Date(/^(\d{4}-[\dT:.-]+Z)\/[\da-f]{64}$/.exec(written)?.[1] ?? NaN);
    if (until.toJSON() === written.slice(0, -65)) return new Digest(until);
    throw new StartupError(
      'That is not a digest. Give the time, the slash and the 64 characters that `benchform verify` printed.',
    );
  }

  add(at: Date, ...parts: Part[]): void {
    if (at <= this.until) this.hash.update(hashOf(...parts));
  }

  toString(): string {
    return `${this.until.toISOString()}/${this.hash.copy().digest('hex')}`;
  }
}

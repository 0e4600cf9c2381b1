import { limitExceeded } from '@benchform/form-engine';
import type { Caller } from '../caller';
import type { Services } from '../services';

const MAX_RESPONSE_BYTES = 192 * 1024 * 1024;

export interface RequestContext extends Services {
  readonly caller: Caller;
  /** Set where the work on a large one would be moved to another thread. */
  readonly smallFormsOnly?: true;
  readonly loaders: Map<unknown, unknown>;
  /** Call it before loading something large. A query's cost cannot know how big each form is. */
  readonly reserveBytes: (bytes: number) => void;
}

export function createRequestContext(services: Services, caller: Caller): RequestContext {
  let reserved = 0;
  const reserveBytes = (bytes: number): void => {
    reserved += bytes;
    if (reserved > MAX_RESPONSE_BYTES)
      throw limitExceeded('The answer would be larger than 192 MB. Ask for smaller pages.');
  };
  return { ...services, caller, loaders: new Map(), reserveBytes };
}

import { uuidsFrom } from '@benchform/form-engine';
import { randomFillSync } from 'node:crypto';

export const newRowId: () => string = uuidsFrom(randomFillSync);

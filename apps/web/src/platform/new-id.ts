import { uuidsFrom } from '@benchform/form-engine';

export const newId: () => string = uuidsFrom((bytes) => crypto.getRandomValues(bytes));

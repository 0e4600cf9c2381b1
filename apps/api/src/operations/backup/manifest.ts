import { z } from 'zod';

const table = z.object({ name: z.string(), columns: z.array(z.string()), rows: z.number() });
const sequence = z.object({ name: z.string(), value: z.string(), isCalled: z.boolean() });
const job = z.object({
  task: z.string(),
  payload: z.string(),
  runAt: z.string(),
  maxAttempts: z.number(),
  key: z.string().nullable(),
});

/** Every later release must go on reading this shape. */
export const manifest = z.object({
  takenAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  tables: z.array(table),
  sequences: z.array(sequence),
  jobs: z.array(job),
});

export type Manifest = z.infer<typeof manifest>;
export type Table = z.infer<typeof table>;
export type Sequence = z.infer<typeof sequence>;
export type Job = z.infer<typeof job>;

import type { LoggerService } from '@nestjs/common';
import { destination, type DestinationStream, type Logger, pino, stdTimeFunctions } from 'pino';
import type { Settings } from './settings/settings';
import { codeOf } from './startup-error';

export type Log = Logger;

/** A write for each request would slow a busy server, so those lines wait a moment for one another. Any other goes at once. */
function standardOutput(): DestinationStream {
  const output = destination({ sync: true });
  let waiting = '';
  const flush = (): void => {
    if (waiting) output.write(waiting);
    waiting = '';
  };
  process.on('exit', flush);
  return {
    write(line) {
      if (!waiting) setTimeout(flush, 100).unref();
      waiting += line;
      if (!line.endsWith('"msg":"request"}\n')) flush();
    },
  };
}

/** One JSON object a line on standard output. Headers, query strings and bodies are never logged. */
export function createLog({ logLevel }: Settings): Log {
  return pino(
    {
      level: logLevel,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: {
        // A driver's error can carry its whole connection, password included, so only these parts are kept.
        err: (error: unknown) =>
          error instanceof Error
            ? { type: error.name, code: codeOf(error), stack: error.stack }
            : String(error),
      },
    },
    standardOutput(),
  );
}

/** Names the request in each line. */
export function requestLog(log: Log, { id }: { readonly id: string }): Log {
  return log.child({ requestId: id });
}

export function nestLogger(log: Log): LoggerService {
  const at = (level: 'debug' | 'warn' | 'error') => (message: unknown) => {
    if (message instanceof Error) log[level]({ err: message }, 'framework error');
    else log[level](String(message));
  };
  return { log: at('debug'), warn: at('warn'), error: at('error') };
}

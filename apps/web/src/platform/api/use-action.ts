import { notifications } from '@mantine/notifications';
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { queryClient } from './query-client';

export function notifyFailure(error: Error): void {
  notifications.show({ color: 'red', title: 'That did not work', message: error.message, autoClose: 10_000 });
}

/** Reads again what is on screen, since any change may show anywhere, and a refusal often means that it is stale. */
export function refresh(): Promise<void> {
  return queryClient.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'session' });
}

/** A change that the user asks for. A refusal is shown as a notification, unless the caller shows it `inline`. */
export function useAction<Input = void, Result = unknown>(
  act: (input: Input) => Promise<Result>,
  errors: 'notify' | 'inline' = 'notify',
): UseMutationResult<Result, Error, Input> {
  return useMutation({
    mutationFn: act,
    onSettled: refresh,
    onError: errors === 'notify' ? notifyFailure : undefined,
  });
}

import { QueryClient } from '@tanstack/react-query';

// The server may be on this very machine, so what the browser thinks of the network decides nothing.
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { retry: false, networkMode: 'always', refetchOnReconnect: true },
    mutations: { networkMode: 'always' },
  },
});

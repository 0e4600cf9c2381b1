import { Alert, Button, Center, Skeleton, Stack, Text, ThemeIcon, Title } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import { CatchBoundary } from '@tanstack/react-router';
import { CircleAlert, CloudOff, type LucideIcon, SearchX } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import { hasCode } from '../api/request';
import type { Pages } from '../api/use-pages';

export function Loading(): ReactNode {
  return (
    <Stack p="lg" gap="md" role="status" aria-label="Loading">
      {[35, 90, 75, 82].map((width) => (
        <Skeleton key={width} height={16} width={`${width}%`} />
      ))}
    </Stack>
  );
}

interface EmptyProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly text: string;
  readonly children?: ReactNode;
}

export function Empty({ icon: Icon, title, text, children }: EmptyProps): ReactNode {
  return (
    <Stack align="center" gap={6} px="lg" py={44} ta="center">
      <ThemeIcon variant="light" size={44} radius="xl" mb={6}>
        <Icon size={22} />
      </ThemeIcon>
      <Title order={2}>{title}</Title>
      <Text size="sm" c="dimmed" maw={440} mb={children ? 'sm' : 0}>
        {text}
      </Text>
      {children}
    </Stack>
  );
}

function Failed({ error, retry }: { readonly error: Error; readonly retry: () => void }): ReactNode {
  return (
    <div role="alert">
      <Empty
        icon={hasCode(error, 'OFFLINE') ? CloudOff : CircleAlert}
        title="This could not be loaded"
        text={error.message}
      >
        {!hasCode(error, 'FORBIDDEN') && (
          <Button variant="default" onClick={retry}>
            Try again
          </Button>
        )}
      </Empty>
    </div>
  );
}

/** Stands in for what a query has not brought yet. */
export function Waiting({ query: { error, refetch } }: { readonly query: UseQueryResult }): ReactNode {
  return error ? <Failed error={error} retry={() => void refetch()} /> : <Loading />;
}

/** Mostly a part of the app that could not be fetched: the network is away, or the server has been upgraded. */
export function Crashed({ error }: { readonly error: unknown }): ReactNode {
  const detail = error instanceof Error ? error.message : String(error);
  const message = /import|preload/i.test(detail)
    ? 'This part of the app could not be fetched. Check the connection.'
    : detail;
  return <Failed error={new Error(message)} retry={() => location.reload()} />;
}

/** For a part that loads on demand. If it cannot, the rest of the screen stays. */
export function OnDemand({
  height,
  children,
}: {
  readonly height: number;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <CatchBoundary getResetKey={() => 0} errorComponent={Crashed}>
      <Suspense fallback={<Skeleton height={height} />}>{children}</Suspense>
    </CatchBoundary>
  );
}

export function Missing({ what }: { readonly what: string }): ReactNode {
  return (
    <Empty
      icon={SearchX}
      title={`There is no such ${what}`}
      text="It may have been deleted, or the address may be mistyped."
    />
  );
}

export function NothingFound(): ReactNode {
  return <Empty icon={SearchX} title="Nothing matches" text="Try other words, or fewer filters." />;
}

/** Messages from the engine mark code with backticks. */
export function Message({ children }: { readonly children: string }): ReactNode {
  return children.split('`').map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part));
}

export function ErrorAlert({ error }: { readonly error: Error | null | undefined }): ReactNode {
  if (!error) return null;
  return (
    <Alert color="red" p="sm" icon={<CircleAlert size={18} />}>
      <Message>{error.message}</Message>
    </Alert>
  );
}

interface PagedProps<Item> {
  readonly pages: Pages<Item>;
  readonly empty: ReactNode;
  readonly children: (items: readonly Item[]) => ReactNode;
}

export function Paged<Item>({ pages, empty, children }: PagedProps<Item>): ReactNode {
  const { items, error, total, loadMore } = pages;
  if (error) return <Failed error={error} retry={pages.retry} />;
  if (!items) return <Loading />;
  if (items.length === 0) return empty;
  return (
    <>
      {children(items)}
      {loadMore && (
        <Center p="sm">
          <Button variant="default" onClick={loadMore} loading={pages.isLoadingMore}>
            Show more ({items.length} of {total})
          </Button>
        </Center>
      )}
    </>
  );
}

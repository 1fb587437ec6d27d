import * as Dialog from '@radix-ui/react-dialog';
import { QueryClient, useQuery } from '@tanstack/react-query';
import { useEffect, useRef, useState } from 'react';
import { fetchJson, useRoutine } from 'use-routine';
import { guardQueries } from 'use-routine/tanstack';
import { useWorkflowKeys } from '../../../../stories/examples/use-workflow-keys.ts';

const ask = (name: string) => (context: { signal: AbortSignal }) =>
  fetchJson<number>(`/api/${name}`, context);

function NativeModal() {
  const outer = useRef<HTMLDialogElement>(null);
  const inner = useRef<HTMLDialogElement>(null);
  return (
    <>
      <button onClick={() => outer.current!.showModal()}>Open modal</button>
      {/* As apps centre and round a dialog. Either would trap a fixed box inside it. */}
      <dialog ref={outer} style={{ top: 0, margin: 0, translate: '40px 20px', overflow: 'hidden' }}>
        <input aria-label="Name" />
        <button onClick={() => inner.current!.showModal()}>Confirm</button>
      </dialog>
      <dialog ref={inner} style={{ marginTop: 20 }}>
        <button onClick={() => inner.current!.close()}>Cancel</button>
      </dialog>
    </>
  );
}

function RadixModal() {
  return (
    <Dialog.Root>
      <Dialog.Trigger>Open modal</Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay style={{ position: 'fixed', inset: 0, background: '#0006' }} />
        <Dialog.Content style={{ position: 'fixed', top: 20, left: 40, background: '#fff' }}>
          <Dialog.Title>Edit</Dialog.Title>
          <Dialog.Description>A form</Dialog.Description>
          <input aria-label="Name" />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

const LongPage = () => (
  <div style={{ height: 2_000, display: 'flex', alignItems: 'end', justifyContent: 'end' }}>
    <button>The last button</button>
  </div>
);

/** An app that fills the window, and scrolls inside. */
const AppShell = () => (
  <>
    <style>{'html, body { height: 100%; margin: 0; overflow: hidden }'}</style>
    <div style={{ position: 'absolute', inset: 0, overflow: 'auto' }}>
      <LongPage />
    </div>
  </>
);

/** The class and the box of the launcher in @tanstack/query-devtools 5. */
const TanStackLauncher = () => (
  <button
    className="tsqd-open-btn-container"
    aria-label="Open Tanstack query devtools"
    style={{ position: 'fixed', right: 12, bottom: 12, width: 48, height: 48, zIndex: 100_000 }}
  />
);

function KeyWithTime() {
  // eslint-disable-next-line react-hooks/purity -- the mistake under test
  const key = `/api/orders?since=${Date.now()}`;
  return <p>{useRoutine(key, { operation: ask('orders'), interval: 5_000 }).data}</p>;
}

function ReturnsResponse() {
  const operation = async () => new Response('Down', { status: 503 });
  return <p>{useRoutine('health', { operation, interval: 100 }).status}</p>;
}

function Pager() {
  const [page, setPage] = useState(1);
  const { data } = useRoutine(`/api/orders?page=${page}`, {
    operation: ask('page'),
    interval: 5_000,
  });
  return (
    <button data-result={data} onClick={() => setPage(page + 1)}>
      Next page
    </button>
  );
}

function SearchBox() {
  const [text, setText] = useState('');
  const { data } = useRoutine(`/api/search?q=${text}&limit=20`, {
    operation: ask('search'),
    interval: 5_000,
  });
  return (
    <input aria-label="Find" data-result={data} onChange={(event) => setText(event.target.value)} />
  );
}

/** Follows each answer's cursor at once, with no user. */
function Feed() {
  const [cursor, setCursor] = useState('start');
  const [pages, setPages] = useState(0);
  const operation = async () => ({
    items: [await fetchJson('/api/feed')],
    next: crypto.randomUUID(),
  });
  const next = useRoutine(`feed after ${cursor}`, { operation, interval: 5_000 }).data?.next;
  useEffect(() => {
    if (!next || pages >= 20) return;
    // eslint-disable-next-line react-hooks/set-state-in-effect -- as apps do
    setCursor(next);
    setPages(pages + 1);
  }, [next, pages]);
  return <p>{pages} pages of the feed</p>;
}

function Orders() {
  const operation = async () => {
    await fetchJson('/api/orders');
    return { total: 2, at: new Date(0), items: ['Tea', 'Milk'] };
  };
  const { data, status, pausedBy } = useRoutine(['orders', { page: 1 }], {
    operation,
    interval: 200,
  });
  const items = data && `${data.total} in ${data.at.getUTCFullYear()}: ${data.items.join()}`;
  return <p data-testid="orders">{pausedBy ?? items ?? status}</p>;
}

function Chart() {
  useRoutine('sales', { operation: ask('sales'), interval: 60_000, timeout: 2_000 });
  return null;
}

function Ticker({ timeout }: { timeout: number }) {
  useRoutine('sales', { operation: ask('sales'), interval: 300, timeout });
  return null;
}

const Tickers = () => [1, 2, 3].map((id) => <Ticker key={id} timeout={2_000} />);
const PatientTicker = () => <Ticker timeout={9_000} />;

const client = new QueryClient();
guardQueries(client);

function Todos({ every }: { every: number }) {
  const queryKey = ['todos', { done: false }];
  const { data } = useQuery({ queryKey, queryFn: ask('todos'), refetchInterval: every }, client);
  return <p data-testid="todos">{data}</p>;
}

const TanStackApp = () => [600_000, 300_000].map((every) => <Todos key={every} every={every} />);

function Workflows() {
  useWorkflowKeys();
  return null;
}

/** Pieces of an app, by the name that a scene gives. */
export const PARTS = {
  NativeModal,
  RadixModal,
  LongPage,
  AppShell,
  TanStackLauncher,
  KeyWithTime,
  ReturnsResponse,
  Pager,
  SearchBox,
  Feed,
  Orders,
  Chart,
  Tickers,
  PatientTicker,
  TanStackApp,
  Workflows,
};

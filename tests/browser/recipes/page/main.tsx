import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { fetchJson, useRoutineBreaker } from 'use-routine';
// The test writes these from the manual's own text.
import { DataAge } from './.doc-examples/data-age.tsx';
import { ExportButton } from './.doc-examples/export-button.tsx';
import { LogTail } from './.doc-examples/log-tail.tsx';
import { Orders } from './.doc-examples/orders.tsx';
import { OutageBanner } from './.doc-examples/outage-banner.tsx';
import { Polling } from './.doc-examples/polling.tsx';
import { Price } from './.doc-examples/price.tsx';
import { RetryButton } from './.doc-examples/retry-button.tsx';

// What the guide to tokens leaves to the app.
let token = '1';
Object.assign(window, {
  getToken: () => token,
  async renewToken(signal: AbortSignal) {
    token = await fetchJson(`/renew?with=${token}`, { method: 'POST', signal });
  },
});

function Screen() {
  const { retryNow } = useRoutineBreaker('api');
  return (
    <>
      <nav>
        <RetryButton retryNow={retryNow} />
      </nav>
      <main>
        <OutageBanner />
        <Price />
        <Orders />
        <DataAge of={['orders']} />
        <ExportButton />
        <LogTail id="shop" />
      </main>
    </>
  );
}

createRoot(document.querySelector('#root')!).render(
  <StrictMode>
    <Polling>
      <Screen />
    </Polling>
  </StrictMode>,
);

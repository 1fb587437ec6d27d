import type { Meta, StoryObj } from '@storybook/react-vite';
import { expect } from 'storybook/test';
import { ServiceCard } from '../../demo/parts/service-card.tsx';
import { OrdersWithRetry } from '../../examples/orders-with-retry.tsx';
import code from '../../examples/orders-with-retry.tsx?raw';
import { timeControl } from '../../support/controls.ts';
import { lesson } from '../../support/lesson.tsx';
import {
  expectCircuit,
  expectData,
  expectSilence,
  failedRequests,
  press,
  setMode,
  waitForRequests,
} from '../../support/play.ts';

const meta = {
  title: 'Failure/Trying again now',
  parameters: lesson(
    {
      about:
        'While the circuit is open, timers wait and `trigger` sends nothing. A person should not have to wait, so `retryNow` sends one request ahead of time, called an early probe. However many ask, at most one goes out in a second, and none inside a `Retry-After`.',
      tryThis:
        'switch the server to 500, and press Retry as fast as you can. Then switch it back and press it once.',
    },
    code,
  ),
  args: { resetTimeout: 60_000 },
  argTypes: { resetTimeout: timeControl('How long the circuit stays open, in ms.', 5_000, 60_000) },
  render: (args) => (
    <ServiceCard title="Orders" service="orders">
      <OrdersWithRetry {...args} />
    </ServiceCard>
  ),
} satisfies Meta<typeof OrdersWithRetry>;
export default meta;

export const Playground: StoryObj<typeof meta> = { play: expectData };

export const Walkthrough: StoryObj<typeof meta> = {
  async play({ canvas, step }) {
    await expectData();
    await step('Three failures stop the traffic for a minute', async () => {
      await setMode('500');
      await expectCircuit('open');
      await expectSilence(1_500);
    });
    await step('Retry sends one request, and the wait goes on when it fails', async () => {
      await Promise.all([waitForRequests(1), press('Retry')]);
      await expectSilence(1_500);
      await expect(await failedRequests()).toHaveLength(4);
      await expectCircuit('open');
    });
    await step('Once the server is back, Retry ends the wait', async () => {
      await setMode('Healthy');
      await press('Retry');
      await expectCircuit('closed');
      await waitForRequests(2);
      await expect(canvas.queryByRole('alert')).toBeNull();
    });
  },
};

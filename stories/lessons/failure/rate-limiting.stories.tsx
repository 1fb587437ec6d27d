import type { Meta, StoryObj } from '@storybook/react-vite';
import { expect } from 'storybook/test';
import { ServiceCard } from '../../demo/parts/service-card.tsx';
import { PoliteOrders } from '../../examples/polite-orders.tsx';
import code from '../../examples/polite-orders.tsx?raw';
import { countControl, interval } from '../../support/controls.ts';
import { lesson } from '../../support/lesson.tsx';
import {
  expectCircuit,
  expectData,
  expectSpacing,
  failedRequests,
  serverLog,
  setMode,
} from '../../support/play.ts';

interface Args {
  interval: number;
  retryAfter: number;
}

const meta = {
  title: 'Failure/Rate limiting',
  parameters: lesson(
    {
      about:
        'One failure with a `Retry-After` header opens the circuit at once, for at least that long. Neither `retryNow`, `trigger` nor a remount gets around it; only `reset` does. Across origins, the server must list the header in `Access-Control-Expose-Headers`.',
      tryThis: 'switch the server to 429, then press “Ask again now” as often as you like.',
      hasPanel: true,
    },
    code,
  ),
  args: { interval: 500, retryAfter: 5 },
  argTypes: {
    interval,
    retryAfter: countControl('The seconds that the server asks for, once switched to 429.', 2, 12),
  },
  render: ({ interval, retryAfter }) => (
    <ServiceCard title="Orders" service="orders" retryAfter={retryAfter}>
      <PoliteOrders interval={interval} />
    </ServiceCard>
  ),
} satisfies Meta<Args>;
export default meta;

export const Playground: StoryObj<Args> = { play: expectData };

export const Walkthrough: StoryObj<Args> = {
  async play({ args, canvas, step, userEvent }) {
    await expectData();
    await step('One 429 opens the circuit', async () => {
      await setMode('429');
      await expectCircuit('open');
      await expect(canvas.getByText('The server has asked us to wait.')).toBeVisible();
    });
    await step('Nothing goes out until the time is up, even when asked', async () => {
      await setMode('Healthy');
      await userEvent.tripleClick(canvas.getByRole('button', { name: 'Ask again now' }));
      await expectCircuit('closed');
      await expect(await failedRequests()).toHaveLength(1);
      const log = await serverLog();
      const refused = log.findIndex(({ outcome }) => outcome === 'failed');
      await expectSpacing(log.slice(refused, refused + 2), args.retryAfter * 1_000);
    });
  },
};

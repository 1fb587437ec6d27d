import type { Meta, StoryObj } from '@storybook/react-vite';
import { expect, waitFor, within } from 'storybook/test';
import { ServerPanel } from '../../demo/parts/server-panel.tsx';
import { LoopView } from '../../demo/parts/service-card.tsx';
import { FlakyOrders } from '../../examples/flaky-orders.tsx';
import code from '../../examples/flaky-orders.tsx?raw';
import { interval } from '../../support/controls.ts';
import { lesson } from '../../support/lesson.tsx';
import { expectData, setMode } from '../../support/play.ts';

const ADAPTIVE = 'With no threshold';
const FIXED = 'With threshold: 3';

const meta = {
  title: 'Failure/A flaky server',
  parameters: lesson(
    {
      about:
        'When half the requests fail, three failures in a row are just bad luck, and backing off would only make the data older. So with no `threshold` given, the breaker follows the error rate, and opens only for a run too long to be chance. A `threshold` that you give is kept to the letter.',
      tryThis:
        'switch the server to Flaky, and compare the two keys for a minute. Then switch it to 500: both stop.',
    },
    code,
  ),
  args: { interval: 250 },
  argTypes: { interval },
  render: ({ interval }) => (
    <section className="card" aria-label="Orders">
      <div>
        <LoopView title={ADAPTIVE} routineKey="adaptive">
          <FlakyOrders name="adaptive" interval={interval} />
        </LoopView>
        <LoopView title={FIXED} routineKey="fixed">
          <FlakyOrders name="fixed" interval={interval} threshold={3} />
        </LoopView>
      </div>
      <ServerPanel services={['orders']} />
    </section>
  ),
} satisfies Meta<{ interval: number }>;
export default meta;

export const Playground: StoryObj<typeof meta> = { play: expectData };

export const Walkthrough: StoryObj<typeof meta> = {
  async play({ canvas, step }) {
    const view = (title: string) =>
      within(canvas.getByText(title).closest<HTMLElement>('.loop-view')!);
    const patience = { timeout: 40_000 };
    await expectData();
    await step('On a flaky server, a threshold of 3 soon stops the polling', async () => {
      await setMode('Flaky');
      await view(FIXED).findByText('Circuit open', {}, patience);
    });
    await step('The other key has seen the error rate, and rides out such a run', async () => {
      await view(ADAPTIVE).findByText(/^Flaky/, {}, patience);
      await waitFor(async () => {
        await expect(view(ADAPTIVE).getByText(/^[3-9]$/)).toBeVisible();
        await expect(view(ADAPTIVE).getByRole('status')).toHaveTextContent('Circuit closed');
      }, patience);
    });
    await step('A real outage still stops it', async () => {
      await setMode('500');
      await view(ADAPTIVE).findByText('Circuit open', {}, patience);
    });
  },
};

import type { Meta, StoryObj } from '@storybook/react-vite';
import { expect, waitFor } from 'storybook/test';
import { Shop } from '../../examples/shop-with-banner.tsx';
import code from '../../examples/shop-with-banner.tsx?raw';
import { lesson } from '../../support/lesson.tsx';
import { PlainCard } from '../../support/plain-card.tsx';
import { expectFigure, press, serverLog, setMode } from '../../support/play.ts';

const meta = {
  title: 'Failure/An outage banner',
  parameters: lesson(
    {
      about:
        'When the whole API is down, one message is better than an error in each widget. `useRoutineBreaker` reads the circuit that these keys share. Its `retryNow` tests the server with one request, and all the keys run again if that succeeds.',
      tryThis: 'switch the server to 500. When the banner shows, switch it back and press Try now.',
    },
    code,
  ),
  render: () => (
    <PlainCard title="Stock" service="products">
      <Shop />
    </PlainCard>
  ),
} satisfies Meta<typeof Shop>;
export default meta;

export const Playground: StoryObj<typeof meta> = { play: () => expectFigure('Oolong', /\d/) };

export const Walkthrough: StoryObj<typeof meta> = {
  async play({ canvas, step }) {
    await step('There is no banner while the server is well', async () => {
      await expectFigure('Oolong', /\d/);
      await expect(canvas.queryByRole('alert')).toBeNull();
    });
    await step('An outage of three keys shows one banner, and the data stays', async () => {
      await setMode('500');
      await expect(await canvas.findByRole('alert')).toHaveTextContent('not answering');
      await canvas.findByText(/Next try at/);
      await expectFigure('Oolong', /\d/);
    });
    await step('Try now finds the server back, and every key runs', async () => {
      await setMode('Healthy');
      const { length } = await serverLog();
      await press('Try now');
      await waitFor(() => expect(canvas.queryByRole('alert')).toBeNull());
      await waitFor(async () => {
        const answered = (await serverLog())
          .slice(length)
          .filter(({ outcome }) => outcome === 'ok');
        await expect(new Set(answered.map(({ request }) => request)).size).toBe(3);
      });
    });
  },
};

import type { Meta, StoryObj } from '@storybook/react-vite';
import { expect, waitFor } from 'storybook/test';
import { WishList } from '../../examples/wish-list.tsx';
import code from '../../examples/wish-list.tsx?raw';
import { interval } from '../../support/controls.ts';
import { lesson } from '../../support/lesson.tsx';
import { PlainCard } from '../../support/plain-card.tsx';
import { expectFigure, failedRequests, setMode, waitForRequests } from '../../support/play.ts';

const SERVER = 'The server, as the shared breaker sees it';

const meta = {
  title: 'Failure/An answer is not an outage',
  parameters: lesson(
    {
      about:
        'A server that says 404 or 401 is up. So an error with a status from 400 to 499, other than 408 and 429, never counts towards a shared circuit. The key that gets it backs off alone, and the others poll on. Here three of four products do not exist.',
      tryThis: 'watch the 404s thin out while Assam stays fresh. Then switch the server to 500.',
    },
    code,
  ),
  args: { interval: 500 },
  argTypes: { interval },
  render: ({ interval }) => (
    <PlainCard title="Four keys, one breaker" service="products">
      <WishList ids={[1, 97, 98, 99]} interval={interval} />
    </PlainCard>
  ),
} satisfies Meta<{ interval: number }>;
export default meta;

export const Playground: StoryObj<typeof meta> = { play: () => expectFigure('Wish list', 'Assam') };

export const Walkthrough: StoryObj<typeof meta> = {
  async play({ canvas, step }) {
    await step('Each missing product backs off after three 404s', async () => {
      await waitFor(() => expect(canvas.getAllByText('HTTP 404, backing off')).toHaveLength(3));
      await expect(await failedRequests()).toHaveLength(9);
    });
    await step('The server still counts as up, and the good key polls on', async () => {
      await waitForRequests(3);
      await expect(canvas.getByText(/^\d+ left$/)).toBeVisible();
      await expect(canvas.getByText('Up')).toBeVisible();
    });
    await step('A 500 is another matter', async () => {
      await setMode('500');
      await expectFigure(SERVER, 'Down');
    });
  },
};

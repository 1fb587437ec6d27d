import type { Meta, StoryObj } from '@storybook/react-vite';
import { expect } from 'storybook/test';
import { ServiceCard } from '../../demo/parts/service-card.tsx';
import { AccountInbox } from '../../examples/account-inbox.tsx';
import code from '../../examples/account-inbox.tsx?raw';
import { lesson } from '../../support/lesson.tsx';
import { expectData, expectFigure, press, setMode } from '../../support/play.ts';

const meta = {
  title: 'Keys/Changing accounts',
  parameters: lesson(
    {
      about:
        '`clear` forgets data and errors at once, and aborts the runs under way. Components that stay mounted go back to loading, and then poll with the new account’s closures. With a prefix it clears one family.',
      tryThis:
        'change the account with the server on Slow. The old account’s message is gone at once.',
    },
    code,
  ),
  render: () => (
    <ServiceCard title="Inbox" service="inbox">
      <AccountInbox />
    </ServiceCard>
  ),
} satisfies Meta<typeof AccountInbox>;
export default meta;

export const Playground: StoryObj<typeof meta> = { play: expectData };

export const Walkthrough: StoryObj<typeof meta> = {
  async play({ canvas, step }) {
    await expectFigure('Latest message', 'Hello, sales');
    await step('The old account’s data goes at once', async () => {
      await setMode('Slow');
      await press('Sign in as support');
      await expect(canvas.getByRole('figure')).not.toHaveTextContent('sales');
    });
    await step('The same component polls on, for the new account', async () => {
      await expectFigure('Latest message', 'Hello, support');
      await setMode('Healthy');
    });
  },
};

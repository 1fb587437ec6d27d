import type { Meta, StoryObj } from '@storybook/react-vite';
import { useState } from 'react';
import { expect } from 'storybook/test';
import { ServiceCard } from '../../demo/parts/service-card.tsx';
import { SuspendedOrders } from '../../examples/suspended-orders.tsx';
import code from '../../examples/suspended-orders.tsx?raw';
import { interval } from '../../support/controls.ts';
import { lesson } from '../../support/lesson.tsx';
import { expectData, press, setMode } from '../../support/play.ts';

function Shops({ interval }: { interval: number }) {
  const [shop, setShop] = useState(1);
  return (
    <ServiceCard title={`Shop ${shop}`} service="orders" routineKey={['orders', shop]}>
      <SuspendedOrders shop={shop} interval={interval} />
      <button onClick={() => setShop(shop + 1)}>Next shop</button>
    </ServiceCard>
  );
}

const meta = {
  title: 'Rendering/Suspense',
  component: Shops,
  parameters: lesson(
    {
      about:
        '`useSuspenseRoutine` suspends until the first result, so `data` is always there. Later polls never show the fallback. An error reaches the error boundary only while there is no data, and `useRoutineErrorReset` gives the boundary an `onReset` that tries again.',
      tryThis:
        'each shop is a new key. Press “Next shop” with the server on Slow, and then on 500.',
    },
    code,
  ),
  args: { interval: 1_000 },
  argTypes: { interval },
} satisfies Meta<typeof Shops>;
export default meta;

export const Playground: StoryObj<typeof meta> = { play: expectData };

export const Walkthrough: StoryObj<typeof meta> = {
  async play({ canvas, step }) {
    await canvas.findByText('Orders a minute in shop 1');
    await step('A key with no data shows the fallback', async () => {
      await setMode('Slow');
      await press('Next shop');
      await expect(canvas.getByText('Loading…')).toBeVisible();
      await canvas.findByText('Orders a minute in shop 2');
    });
    await step('With data on screen, an error throws nothing', async () => {
      await setMode('500');
      await canvas.findByText(/^HTTP 500 · Data/);
      await expect(canvas.getByRole('figure')).toHaveTextContent(/\d{3}/);
    });
    await step('With no data it reaches the boundary, whose reset tries again', async () => {
      await press('Next shop');
      await expect(await canvas.findByRole('alert')).toHaveTextContent('HTTP 500');
      await setMode('Healthy');
      await press('Try again');
      await canvas.findByText('Orders a minute in shop 3');
    });
  },
};

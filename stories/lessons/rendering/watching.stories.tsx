import type { Meta, StoryObj } from '@storybook/react-vite';
import { useState } from 'react';
import { ServiceCard } from '../../demo/parts/service-card.tsx';
import { Switch } from '../../demo/parts/switch.tsx';
import { LiveOrders } from '../../examples/live-orders.tsx';
import { HealthWatcher, RevenueWatcher } from '../../examples/watched-orders.tsx';
import code from '../../examples/watched-orders.tsx?raw';
import { interval } from '../../support/controls.ts';
import { lesson } from '../../support/lesson.tsx';
import { expectData, expectFigure, expectSilence, press, setMode } from '../../support/play.ts';

function Watchers({ interval }: { interval: number }) {
  const [isMounted, setMounted] = useState(true);
  return (
    <ServiceCard title="Orders" service="orders">
      <Switch label="Mount the poller" checked={isMounted} onChange={setMounted} />
      <div className="widgets">
        <RevenueWatcher />
        <HealthWatcher />
        {isMounted && <LiveOrders interval={interval} />}
      </div>
    </ServiceCard>
  );
}

const meta = {
  title: 'Rendering/Watching a key',
  parameters: lesson(
    {
      about:
        '`useRoutineState` shows a key’s state without holding it: it starts no loop and keeps none alive. Use it for a badge far from the component that polls.',
      tryThis: 'unmount the poller. The watchers keep its last data, and the traffic stops.',
    },
    code,
  ),
  component: Watchers,
  args: { interval: 500 },
  argTypes: { interval },
} satisfies Meta<typeof Watchers>;
export default meta;

export const Playground: StoryObj<typeof meta> = { play: expectData };

export const Walkthrough: StoryObj<typeof meta> = {
  async play({ args, canvas, step }) {
    await step('The watchers show what the poller gets', async () => {
      await expectFigure('Revenue, watched', /\d/);
      await setMode('500');
      await expectFigure('Health, watched', 'Down');
      await setMode('Healthy');
      await expectFigure('Health, watched', 'Fine');
    });
    await step('By themselves they make no request', async () => {
      await press('Mount the poller', 'switch');
      await canvas.findByText('Stopped');
      await expectSilence(3 * args.interval);
      await expectFigure('Revenue, watched', /\d/);
    });
  },
};

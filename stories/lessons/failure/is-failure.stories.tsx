import type { Meta, StoryObj } from '@storybook/react-vite';
import { ServiceCard } from '../../demo/parts/service-card.tsx';
import { AwaitedProduct } from '../../examples/awaited-product.tsx';
import code from '../../examples/awaited-product.tsx?raw';
import { interval } from '../../support/controls.ts';
import { lesson } from '../../support/lesson.tsx';
import { expectCircuit, expectFigure, setMode, waitForRequests } from '../../support/play.ts';

const meta = {
  title: 'Failure/What counts as a failure',
  parameters: lesson(
    {
      about:
        'This product is not on sale yet, so a healthy server answers 404, and by default the key would back off. `isFailure` says which errors count towards the circuit. The others still reach `error` and `onError`, and polling keeps its pace.',
      tryThis: 'watch the 404s leave the circuit closed, then switch the server to 500.',
    },
    code,
  ),
  args: { interval: 500 },
  argTypes: { interval },
  render: (args) => (
    <ServiceCard title="Product" service="products" routineKey="product">
      <AwaitedProduct {...args} />
    </ServiceCard>
  ),
} satisfies Meta<typeof AwaitedProduct>;
export default meta;

export const Playground: StoryObj<typeof meta> = {
  play: () => expectFigure('Product 99', 'Not on sale yet'),
};

export const Walkthrough: StoryObj<typeof meta> = {
  async play({ step }) {
    await step('However many 404s come, the circuit stays closed', async () => {
      await waitForRequests(5);
      await expectFigure('Product 99', 'Not on sale yet');
      await expectFigure('Failures in a row', /0$/);
      await expectCircuit('closed');
    });
    await step('Three 500s open it', async () => {
      await setMode('500');
      await expectCircuit('open');
      await expectFigure('Failures in a row', /3$/);
    });
  },
};

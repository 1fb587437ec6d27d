import { expect, OPEN, test } from './devtools.ts';

const SHARED = { breaker: 'api', resetTimeout: 600_000 };

test('the Holders tab says who makes a key poll so often', async ({ ui, start }) => {
  await start({ overlay: OPEN, parts: ['Chart', 'Tickers'] });
  const holders = (await ui.tab('Holders')).getByRole('listitem');
  await expect(holders).toHaveText([
    /^Chartsets the other optionsinterval1m \(not in force\)timeout2s$/,
    /^Ticker× 3sets the intervalinterval300mstimeout2s$/,
  ]);
});

test('an open circuit names its real cause, and the key behind it', async ({ ui, start }) => {
  await start({ overlay: OPEN, widgets: { prices: SHARED, orders: SHARED } });
  await expect(ui.outcomes).toHaveText(['success']);
  await ui.inject('Fail the next', 1);
  await ui.run('failure');
  await ui.button('Force open').click();
  await expect(ui.details).toContainText('The circuit was forced open.');
  await ui.button('Reset').click();

  await ui.inject('429 with Retry-After', 3_000);
  await ui.run('failure');
  await ui.row('orders').click();
  await expect(ui.details).toContainText('The circuit is open after a 429 on prices.');
});

test('a key says that it backs off alone, gave up, is queued or is being written', async ({
  page,
  ui,
  start,
}) => {
  await start();
  await page.evaluate(async (shared) => {
    const { app } = window;
    const never = () => new Promise(() => {});
    const fail = () => Promise.reject(new Error('Down'));
    const group = (app.group = app.createGroup({ concurrency: 1 }));
    app.show({ overlay: { initialOpen: true } });
    app.hold('healthy', shared);
    app.hold('broken', { ...shared, operation: fail });
    app.hold('gone', { operation: fail, giveUpOn: () => true });
    app.hold('draft');
    for (let i = 0; i < 4; i++) {
      await group.forceUpdate('healthy');
      await group.forceUpdate('broken');
    }
    group.setData('draft', 'new', { during: never() });
    app.hold('slow', { operation: never, timeout: Infinity });
    app.hold('next');
  }, SHARED);
  // A deadline that passes during a long first render counts as missed, and earns a last run.
  await expect(ui.row('next')).toContainText('queued');
  await page.evaluate(() => void window.app.hold('late', { giveUpAfter: 10 }));

  for (const [key, phase, reason] of [
    ['broken', 'backing off', 'Backing off alone after 3 failures'],
    ['gone', 'gave up', 'giveUpOn() returned true'],
    ['late', 'gave up', 'giveUpAfter ran out'],
    ['draft', 'writing', 'A write is under way'],
    ['next', 'queued', 'Waiting for a slot'],
  ] as const) {
    await ui.row(key).click();
    await expect(ui.row(key)).toContainText(phase);
    await expect(ui.details).toContainText(reason);
  }
});

test('Config has the options as they were given, and says what the defaults do', async ({
  page,
  ui,
  start,
}) => {
  await start({ overlay: OPEN });
  await page.evaluate(() => {
    const times = { staleTime: 5_000, errorInterval: 250, giveUpAfter: 600_000 };
    window.app.hold('job', { ...times, interval: false, giveUpOn: () => false });
    window.app.hold('first', { breaker: 'api', resetTimeout: 9_000, retryAfter: () => 1 });
    window.app.hold('second', { breaker: 'api', resetTimeout: 1_000 });
  });
  const tab = await ui.tab('Config');
  const expectOptions = async (...texts: string[]) => {
    for (const text of texts) await expect(tab).toContainText(text);
  };
  await expectOptions('intervaloff', 'errorInterval250ms', 'staleTime5s', 'giveUpAfter10m');
  await expectOptions('giveUpOnfunction', 'resetTimeout5s doubling to 30s', 'isFailureevery error');
  await ui.row('second').click();
  await expectOptions('resetTimeout9s', 'retryAfterfunction');
});

test('a TanStack query reads as one, takes faults, and gets no warning', async ({
  page,
  ui,
  start,
}) => {
  await start({ overlay: OPEN, parts: ['TanStackApp'] });
  await expect(ui.keys).toHaveText(['todos › {done: false}']);
  await expect(ui.grid).toContainText('every 5m');
  await expect(ui.details).toContainText("TanStack Query starts this key's runs. Next run in");
  await ui.run('success');
  await expect(page.getByTestId('todos')).toHaveText(['2', '2']);
  await expect(await ui.tab('Config')).toContainText('interval5m (TanStack Query)timeout30s');
  await expect(await ui.tab('Holders')).toContainText('TanStack Query holds this key');
  await expect(await ui.tab('Data')).toContainText('data: 2');
  await expect(ui.button('Edit')).toHaveCount(0);
  await expect(page.getByRole('option', { name: /Loading|Offline/ })).toHaveText(['Offline']);

  await ui.tab('Runs');
  await ui.inject('429 with Retry-After', 3_000);
  await ui.button('Run now').click();
  await expect(ui.details).toContainText('open after a 429');
  await expect(ui.warnings).toBeEmpty();
});

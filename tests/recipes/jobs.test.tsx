import { screen } from '@testing-library/react';
import { describe, expect, test } from 'vitest';
import { ExportButton } from './.doc-examples/export-button.tsx';
import { JobProgress } from './.doc-examples/job-progress.tsx';
import { LogTail } from './.doc-examples/log-tail.tsx';
import { TotalProgress } from './.doc-examples/total-progress.tsx';
import { useReport } from './.doc-examples/use-report.ts';
import { waitForJob } from './.doc-examples/wait-for-job.ts';
import {
  act,
  advance,
  click,
  group,
  MINUTE,
  render,
  renderHook,
  server,
  text,
} from './support/app.tsx';
import { status } from './support/server.ts';

/** A job that runs for a time, and then gives `ending`. */
function serveJob(duration: number, ending: () => unknown) {
  const end = Date.now() + duration;
  server.route = ({ method }) => {
    if (method === 'POST') return { id: '7' };
    return Date.now() < end ? { state: 'running', percent: 40 } : ending();
  };
}

async function expectSilence() {
  server.take();
  await advance(MINUTE);
  expect(server.requests).toEqual([]);
}

const percent = () => document.querySelector('progress')?.value;

test.each(['finished', 'failed'])(
  "the README's wait ends with a job that has %s",
  async (state) => {
    serveJob(3_000, () => ({ state }));
    const job = waitForJob('7');
    await advance(4_000);
    expect(await job).toEqual({ state });
    await expectSilence();
  },
);

describe('the export button', () => {
  test('rides out an outage, gives the link, and leaves no key behind', async () => {
    serveJob(10_000, () => ({ state: 'finished', url: '/files/7.csv' }));
    render(<ExportButton />);
    await click('Export');
    await advance(3_000);
    expect(group.getSnapshot()).toHaveLength(1);
    server.goDown();
    await advance(2 * MINUTE);
    expect(screen.getByText<HTMLButtonElement>('Exporting…').disabled).toBe(true);
    server.comeBack();
    await advance(31_000);
    expect(screen.getByText('Download').getAttribute('href')).toBe('/files/7.csv');
    await expectSilence();
    expect(group.getSnapshot()).toEqual([]);
  });

  test.each([
    ['fails', () => ({ state: 'failed', reason: 'Disk full' }), 5_000, /failed: Disk full/],
    ['is lost', () => status(404), 5_000, /failed: HTTP 404/],
    ['never ends', () => ({ state: 'running' }), 10 * MINUTE + 1_000, /failed: .*600000 ms/],
  ])('tells of a job that %s, and can be pressed again', async (_, ending, wait, message) => {
    serveJob(3_000, ending);
    render(<ExportButton />);
    await click('Export');
    await advance(wait);
    expect(text()).toMatch(message);
    await expectSilence();

    serveJob(0, () => ({ state: 'finished', url: '/files/7.csv' }));
    await click('Export');
    await advance(1_000);
    expect(text()).toBe('Export Download');
  });
});

describe("a job's progress", () => {
  test.each([
    ['Ready', () => ({ state: 'finished' })],
    ['The job failed', () => ({ state: 'failed' })],
    ['We lost track of the job', () => status(404)],
  ])('ends with "%s"', async (message, ending) => {
    serveJob(3_000, ending);
    render(<JobProgress id="1" />);
    await advance(1_000);
    expect(percent()).toBe(40);
    await advance(5_000);
    expect(text()).toBe(message);
    await expectSilence();
  });

  test('is asked for less often as the job goes on', async () => {
    serveJob(Infinity, () => {});
    render(<JobProgress id="1" />);
    await advance(2 * MINUTE);
    const times = server.requests.map(({ at }) => at);
    expect(times[1]! - times[0]!).toBeLessThanOrEqual(1_100);
    expect(times.at(-1)! - times.at(-2)!).toBeGreaterThan(8_000);
  });

  test('starts over for job 1 when that is cleared, and not for job 10', async () => {
    serveJob(0, () => ({ state: 'finished' }));
    render(['1', '10'].map((id) => <JobProgress key={id} id={id} />));
    await advance(1_000);
    server.take();
    serveJob(Infinity, () => {});
    await act(() => group.clear(['jobs', '1']));
    await advance(500);
    expect(server.requests.map(({ path }) => path)).toEqual(['/api/jobs/1']);
    expect([percent(), text()]).toEqual([40, 'Ready']);
  });

  test('adds up over many jobs, of which only the running ones are polled', async () => {
    server.route = ({ path }) =>
      path.endsWith('/1') ? { state: 'finished', percent: 100 } : { state: 'running', percent: 40 };
    render(<TotalProgress ids={['1', '2']} />);
    await advance(500);
    expect(percent()).toBe(140);
    server.take();
    await advance(5_000);
    expect(new Set(server.requests.map(({ path }) => path))).toEqual(new Set(['/api/jobs/2']));
  });

  test("follows a 202's Retry-After", async () => {
    const answers = [status(202, { 'retry-after': '7' }), status(202), new Response('Done')];
    server.route = () => answers.shift();
    const { result } = renderHook(() => useReport('/api/report').data);
    await advance(MINUTE);
    expect(server.requests.map(({ at }) => at - server.requests[0]!.at)).toEqual([0, 7_100, 9_200]);
    expect(result.current).toEqual({ report: 'Done' });
  });
});

describe('the log tail', () => {
  const numbers = (from: number, to: number) =>
    Array.from({ length: to - from }, (_, index) => String(from + index));

  function serveLog(length: () => number) {
    server.route = ({ query }) => {
      const after = Number(query.get('after'));
      const cursor = Math.min(after + 100, length());
      return { lines: numbers(after, cursor), cursor, hasMore: cursor < length() };
    };
  }

  test('loses and repeats no line through a hang, an outage and a remount in mid-request', async () => {
    const start = Date.now();
    serveLog(() => Math.min(Math.floor((Date.now() - start) / 1_000), 150));
    const first = render(<LogTail id="a" />);
    await advance(10_000);
    server.hangOnce();
    await advance(40_000);
    server.goDown();
    await advance(40_000);
    server.comeBack();
    await advance(35_000);
    server.take();
    while (!server.requests.length) await advance(50);
    first.unmount();
    await advance(5_000);
    render([<LogTail key="1" id="a" />, <LogTail key="2" id="a" />]);
    await advance(30_000);
    expect(text()).toBe(numbers(0, 150).join('\n').repeat(2));
  });

  test('catches up quickly, keeps the last 1,000 lines, and starts anew for another log', async () => {
    serveLog(() => 1_500);
    const { rerender } = render(<LogTail id="a" />);
    await advance(3_000);
    expect(text()).toBe(numbers(500, 1_500).join('\n'));
    serveLog(() => 2);
    rerender(<LogTail id="b" />);
    await advance(500);
    expect(text()).toBe('0\n1');
  });
});

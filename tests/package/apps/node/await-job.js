// Awaits a job that ends in the way given as the argument. Nothing here ends the process.
import { fetchJson, getGroup, pollUntil } from 'use-routine/core';

const controller = new AbortController();
const endings = {
  result: { until: ({ count }) => count === 3 },
  'result with a key': { key: 'job', until: ({ count }) => count === 3 },
  giveUpAfter: { giveUpAfter: 200 },
  signal: { signal: controller.signal, onSuccess: () => controller.abort() },
  dispose: { onSuccess: () => getGroup().dispose() },
};

const outcome = await pollUntil({
  operation: ({ signal }) => fetchJson(process.env.API_URL, { signal }),
  interval: 20,
  until: () => false,
  giveUpAfter: 600_000,
  ...endings[process.argv[2]],
}).then(JSON.stringify, (error) => error.name);
console.log(outcome);

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CHROMIUM_FLAGS, findChromium } from './chromium.ts';

/** Starts a headless Chromium with a new profile, and gives its DevTools address. */
export async function spawnChromium(): Promise<{ endpoint: string; stop: () => Promise<void> }> {
  const profile = await mkdtemp(join(tmpdir(), 'use-routine-chromium-'));
  const child = spawn(
    findChromium(),
    [
      ...CHROMIUM_FLAGS,
      '--headless',
      '--remote-debugging-port=0',
      `--user-data-dir=${profile}`,
      // A container's /dev/shm is too small for several tabs.
      '--disable-dev-shm-usage',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      'about:blank',
    ],
    { stdio: ['ignore', 'ignore', 'pipe'] },
  );
  const exited = once(child, 'exit');
  const kill = () => child.kill();
  process.once('exit', kill);

  const endpoint = await new Promise<string>((resolve, reject) => {
    let output = '';
    child.stderr.on('data', (chunk) => {
      output += chunk;
      const address = /DevTools listening on (ws:\S+)\s/.exec(output)?.[1];
      if (address) resolve(address);
    });
    exited.then(() => reject(new Error(`Chromium did not start:\n${output}`)), reject);
  });

  return {
    endpoint,
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
      await rm(profile, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}

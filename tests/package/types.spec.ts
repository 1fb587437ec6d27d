import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './support/commands.ts';
import { createProject } from './support/projects.ts';
import { expect, test } from './support/test.ts';

const CASES = [
  { resolution: 'node16', module: 'node16', file: 'usage.mts', types: 'index.d.ts' },
  { resolution: 'node16', module: 'node16', file: 'usage.cts', types: 'index.d.cts' },
  { resolution: 'bundler', module: 'esnext', file: 'usage.mts', types: 'index.d.ts' },
];

let project: string;

test.beforeAll(async () => {
  project = await createProject('types');
  copyFileSync(join(project, 'usage.mts'), join(project, 'usage.cts'));
});

for (const { resolution, module, file, types } of CASES) {
  test(`the types compile for ${file} under ${resolution}, with skipLibCheck off`, async () => {
    const compiled = await run(project, [
      'node',
      'node_modules/typescript/bin/tsc',
      ...['--noEmit', '--listFiles', '--strict', '--exactOptionalPropertyTypes'],
      ...['--skipLibCheck', 'false', '--target', 'es2022'],
      ...['--module', module, '--moduleResolution', resolution, file],
    ]);
    expect(compiled).toContain(`use-routine/dist/${types}`);
  });
}

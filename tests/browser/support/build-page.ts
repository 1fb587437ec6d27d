import { fileURLToPath } from 'node:url';
import { build, type Rolldown } from 'vite';
import { sourceAliases } from '../../../source-aliases.ts';

export type BuildMode = 'production' | 'development';

/** A built page's files, by URL path. */
export type PageFiles = ReadonlyMap<string, string | Uint8Array>;

const builds = new Map<string, Promise<PageFiles>>();

async function bundle(root: string, mode: BuildMode): Promise<PageFiles> {
  const { output } = (await build({
    root,
    mode,
    configFile: false,
    logLevel: 'error',
    resolve: { alias: sourceAliases },
    // Vite takes these two from NODE_ENV, which all builds of this process share.
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    oxc: { jsx: { runtime: 'automatic', development: false } },
    // Nothing is inlined, so that a page can run under a strict Content-Security-Policy.
    build: { write: false, minify: false, assetsInlineLimit: 0, modulePreload: false },
  })) as Rolldown.RolldownOutput;
  return new Map(
    output.map((file) => [`/${file.fileName}`, file.type === 'chunk' ? file.code : file.source]),
  );
}

/**
 * Bundles the `index.html` of a folder in memory, once for each mode. The page imports the package
 * by name and gets its source; an edit during a test does not reach it.
 */
export function buildPage(root: string | URL, mode: BuildMode = 'production'): Promise<PageFiles> {
  const folder = root instanceof URL ? fileURLToPath(root) : root;
  const id = `${mode} ${folder}`;
  const files = builds.get(id) ?? bundle(folder, mode);
  builds.set(id, files);
  return files;
}

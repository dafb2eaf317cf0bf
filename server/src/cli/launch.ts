// Compiling the command takes longer than a small task. So this runs its bundle with V8's code cache, which the first
// run of each command leaves beside the bundle, if it may write there.
import { createRequire } from 'node:module';

// An `import` of a module of Node's would also load all that its getters lead to.
const require = createRequire(import.meta.url);
const fs: typeof import('node:fs') = require('node:fs');
const { dirname, join }: typeof import('node:path') = require('node:path');
const { Script }: typeof import('node:vm') = require('node:vm');

const bundle = require.resolve('./command.cjs');
const command = process.argv[2] ?? '';
const cacheFile = join(dirname(bundle), 'code-cache', /^[a-z]+$/.test(command) ? command : 'help');
// The build has escaped all that is not ASCII, and put the bundle's hash in its first line.
const source = fs.readFileSync(bundle, 'latin1');
// V8 would copy a cache that starts at an odd place.
const stamp = Buffer.from(`${source.slice(0, source.indexOf('\n'))} ${process.version} ${process.arch}`.padEnd(128));

/** V8 itself compares only the length of the source, and does not notice a file that was cut short. */
function readCache(): Buffer | undefined {
  try {
    const cache = fs.readFileSync(cacheFile);
    const isWhole = cache.subarray(0, stamp.length).equals(stamp) && cache.subarray(-stamp.length).equals(stamp);
    return isWhole ? cache.subarray(stamp.length, -stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(status: number): void {
  const temporary = `${cacheFile}.${process.pid}.tmp`;
  try {
    if (status !== 0) return;
    fs.mkdirSync(dirname(cacheFile), { recursive: true });
    fs.writeFileSync(temporary, Buffer.concat([stamp, script.createCachedData(), stamp]));
    fs.renameSync(temporary, cacheFile);
  } catch {
    // The next start is only slower.
  }
}

/** The bundle asks for these as it loads, and a short command does not use them. */
const SELDOM_USED = /^(node:)?(child_process|crypto|net|os|worker_threads)$/;

function requireOnUse(name: string): unknown {
  if (!SELDOM_USED.test(name)) return require(name);
  const load = (): Record<PropertyKey, unknown> => require(name) as Record<PropertyKey, unknown>;
  return new Proxy({}, { get: (_, key) => load()[key], ownKeys: () => Object.keys(load()) });
}

const cachedData = readCache();
const script = new Script(source, { filename: bundle, cachedData });
if (!cachedData || script.cachedDataRejected) process.once('exit', writeCache);
const importBundle = (file: string): Promise<unknown> => import(new URL(file, import.meta.url).href);
script.runInThisContext()(requireOnUse, import.meta.url, importBundle);

// Builds dist/. `node scripts/build.js` builds everything, and `node scripts/build.js cli worker` only those targets.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { declarationFiles } from './build-types.js';
import { thirdPartyNotices } from './build-notices.js';
import { lastChange, ROOT } from './project.js';

const DIST = join(ROOT, 'dist');

// The CommonJS packages inside an ES module bundle still call `require` for Node's own modules.
const REQUIRE = `import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url);`;

const BUNDLES = {
  cli: { entry: 'server/src/cli/launch.ts', file: 'cli.js', banner: { js: '#!/usr/bin/env node' } },
  // One function, which cli.js compiles and calls.
  command: {
    entry: 'server/src/cli/main.ts',
    file: 'command.cjs',
    format: 'cjs',
    minifyWhitespace: true,
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "(function (require, bundleUrl) {'use strict';" },
    footer: { js: '})' },
    finish: stamped,
  },
  worker: { entry: 'server/src/run/worker.ts', file: 'worker.js' },
  server: { entry: 'server/src/lsp/main.ts', file: 'server.js', banner: { js: REQUIRE } },
  library: { entry: 'server/src/index.ts', file: 'index.js', banner: { js: REQUIRE } },
  extension: { entry: 'client/src/extension.ts', file: 'extension.cjs', format: 'cjs', external: ['vscode'] },
};
const TARGETS = [...Object.keys(BUNDLES), 'types'];

/** Renames the file into place, so that a program that is starting never reads half of it. */
function publish(name, contents) {
  const file = join(DIST, name);
  const temporary = `${file}.${process.pid}.tmp`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(temporary, contents, { mode: name === BUNDLES.cli.file ? 0o755 : 0o644 });
  renameSync(temporary, file);
}

/** As ASCII, which loads faster, under a line with its hash. Only comments and regexes have other characters. */
function stamped(text) {
  const ascii = text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `// ${createHash('sha256').update(ascii).digest('hex')}\n${ascii}`;
}

function generateParser() {
  const grammar = lastChange(['server/src/spec'], (file) => file.endsWith('.langium'));
  const sources = Math.max(grammar, lastChange(['langium-config.json', 'node_modules/langium-cli/package.json']));
  if (lastChange(['server/src/spec/generated']) > sources) return;
  const langium = join(ROOT, 'node_modules/langium-cli/bin/langium.js');
  execFileSync(process.execPath, [langium, 'generate'], { cwd: ROOT, stdio: ['ignore', process.stderr, 'inherit'] });
}

/** Gives the paths of the files that went into the bundle. */
async function bundle({ entry, file, define, finish = (text) => text, ...options }) {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    outfile: join(DIST, file),
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'esm',
    define: { DSLSMITH_VERSION: JSON.stringify(version), ...define },
    write: false,
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
  publish(file, finish(outputFiles[0].text));
  return Object.keys(metafile.inputs);
}

async function buildTargets(targets) {
  const unknown = targets.find((target) => !TARGETS.includes(target));
  if (unknown) throw new Error(`There is no target "${unknown}". The targets are ${TARGETS.join(', ')}.`);
  generateParser();
  const names = new Set(targets.filter((target) => target !== 'types'));
  if (names.has('cli')) names.add('command');
  const inputs = await Promise.all([...names].map((name) => bundle(BUNDLES[name])));
  if (targets.includes('types')) {
    for (const [name, text] of await declarationFiles(BUNDLES.library.entry)) publish(join('types', name), text);
  }
  if (targets === TARGETS) publish('third-party-notices.txt', thirdPartyNotices(inputs.flat()));
}

try {
  await buildTargets(process.argv.length > 2 ? process.argv.slice(2) : TARGETS);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

// Builds dist/. `node scripts/build.js` builds everything, and `node scripts/build.js cli worker` only those targets.
// With `--watch` it goes on building the bundles as the source changes.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { build, context } from 'esbuild';
import { declarationFiles } from './build-types.js';
import { thirdPartyNotices } from './build-notices.js';
import { lastChange, ROOT } from './project.js';

const DIST = join(ROOT, 'dist');

// The CommonJS packages inside an ES module bundle still call `require` for Node's own modules.
const REQUIRE = `import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url);`;

const LAUNCHER = { entry: 'server/src/cli/launch.ts', banner: { js: '#!/usr/bin/env node' } };

const BUNDLES = {
  cli: { ...LAUNCHER, file: 'cli.js' },
  // What npm installs. It is the same, but spares Node the start of its loader for ES modules.
  bin: {
    ...LAUNCHER,
    file: 'cli.cjs',
    format: 'cjs',
    define: { 'import.meta.url': 'launcherUrl' },
    banner: { js: `${LAUNCHER.banner.js}\nconst launcherUrl = require('node:url').pathToFileURL(__filename).href;` },
  },
  // One function, which a launcher compiles and calls.
  command: {
    entry: 'server/src/cli/main.ts',
    file: 'command.cjs',
    format: 'cjs',
    minify: true,
    alias: { langium: './scripts/lean-langium.js' },
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "(function (require, bundleUrl, importBundle) {'use strict';" },
    footer: { js: '})' },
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
  writeFileSync(temporary, contents, { mode: contents.startsWith('#!') ? 0o755 : 0o644 });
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

function optionsOf({ entry, file, define, ...options }) {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  return {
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
  };
}

function publishBundle(name, outputFiles) {
  const { file } = BUNDLES[name];
  const [map, code] = [true, false].map((isMap) => outputFiles.find(({ path }) => path.endsWith('.map') === isMap));
  const isStamped = name === 'command';
  // In a source map, `;` skips a line: that of the stamp.
  if (map) publish(`${file}.map`, isStamped ? map.text.replace('"mappings": "', '$&;') : map.text);
  publish(file, isStamped ? stamped(code.text) : code.text);
}

/** Gives the paths of the files that went into the bundle. */
async function bundle(name) {
  const { outputFiles, metafile } = await build(optionsOf(BUNDLES[name]));
  publishBundle(name, outputFiles);
  return Object.keys(metafile.inputs);
}

function bundlesOf(targets) {
  const unknown = targets.find((target) => !TARGETS.includes(target));
  if (unknown) throw new Error(`There is no target "${unknown}". The targets are ${TARGETS.join(', ')}.`);
  const names = new Set(targets.filter((target) => target !== 'types'));
  return [...(names.has('cli') ? names.add('bin').add('command') : names)];
}

/** Builds with source maps, and again after each change. .vscode/tasks.json reads the lines that it prints. */
async function watchTargets(targets) {
  const names = bundlesOf(targets);
  const grammar = join(ROOT, 'server/src/spec/dsls.langium');
  const building = new Set(names);
  const pluginFor = (name) => ({
    name: 'publish',
    setup({ onStart, onLoad, onEnd }) {
      onStart(() => {
        if (building.size === 0) console.log('Building...');
        building.add(name);
        generateParser();
      });
      onLoad({ filter: /generated[\\/]grammar\.ts$/ }, () => ({ watchFiles: [grammar] }));
      onEnd(({ errors, outputFiles }) => {
        for (const { location: at, text } of errors) {
          console.error(`${at?.file ?? name}:${at?.line ?? 1}:${(at?.column ?? 0) + 1}: error: ${text}`);
        }
        if (errors.length === 0) publishBundle(name, outputFiles);
        if (building.delete(name) && building.size === 0) console.log('Watching for changes.');
      });
    },
  });
  console.log('Building...');
  for (const name of names) {
    const debugging = { sourcemap: 'linked', minify: false, logLevel: 'silent', plugins: [pluginFor(name)] };
    await (await context({ ...optionsOf(BUNDLES[name]), ...debugging })).watch();
  }
}

async function buildTargets(targets) {
  const names = bundlesOf(targets);
  generateParser();
  const inputs = await Promise.all(names.map(bundle));
  if (targets.includes('types')) {
    for (const [name, text] of await declarationFiles(BUNDLES.library.entry)) publish(join('types', name), text);
  }
  if (targets === TARGETS) publish('third-party-notices.txt', thirdPartyNotices(inputs.flat()));
}

try {
  const { values, positionals } = parseArgs({ options: { watch: { type: 'boolean' } }, allowPositionals: true });
  await (values.watch ? watchTargets : buildTargets)(positionals.length > 0 ? positionals : TARGETS);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

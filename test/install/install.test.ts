import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { BEST, PLANE } from '../cli/specs.js';
import { scratchFolder } from '../support/scratch.js';

const INSTALL_TIMEOUT = 900_000;

const TSC = resolve('node_modules/typescript/bin/tsc');

const USE = `import { encodeDsl, loadSpec, printTerm, type SynthesisResult } from 'dslsmith';
const spec = await loadSpec('plane.dsls');
const result: SynthesisResult = await spec.synthesize({ timeout: 120, out: 'out' });
console.log(printTerm(encodeDsl((await loadSpec(result.file ?? '')).dsl())));
// @ts-expect-error The types are real: there is no such verdict.
export const verdict: typeof result.verdict = 'maybe';
`;

// What an enclosing `npm test` sets would steer the inner npm to this checkout.
const FROM_NPM = /^npm_(package|lifecycle|config_local)/i;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !FROM_NPM.test(name))),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  NO_COLOR: '1',
};

function run(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** The project's files in a repository of their own, with nothing installed or built. */
const clone = scratchFolder();

beforeAll(() => {
  const skipped = /(^|[/\\])(node_modules|dist|generated|\.git|\.cache)$|\.(vsix|tgz)$/;
  cpSync('.', clone, { recursive: true, filter: (path) => !skipped.test(path) });
  run(clone, 'git', 'init');
  run(clone, 'git', 'add', '.');
  run(clone, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Copy');
});

function expectWorkingInstall(source) {
  const project = scratchFolder({ 'package.json': '{"type": "module"}', 'plane.dsls': PLANE + BEST, 'use.ts': USE });
  run(project, 'npm', 'install', source);
  expect(run(project, join(project, 'node_modules/.bin/dslsmith'), 'synthesize', 'plane.dsls')).toContain('✓ Found');
  // Strictly, with the package's declarations checked too, and without any other types installed.
  run(project, process.execPath, TSC, '--strict', '--module', 'nodenext', 'use.ts');
  expect(run(project, process.execPath, 'use.js')).toBe('@root(@lhs(S, and(left, low), @end))\n');
}

test(
  'npm start on a fresh clone installs, builds and prints a DSL, and changes no tracked file',
  () => {
    expect(existsSync(join(clone, 'node_modules'))).toBe(false);
    expect(run(clone, 'npm', 'start')).toMatch(/✓ Found[^]*: formula\s+->/);
    expect(run(clone, 'git', 'status', '--porcelain')).toBe('');
  },
  INSTALL_TIMEOUT,
);

test(
  'one command builds the .vsix',
  () => {
    rmSync(join(clone, 'dist'), { recursive: true, force: true });
    run(clone, 'npm', 'run', 'package');
    const vsix = readFileSync(
      join(
        clone,
        readdirSync(clone).find((name) => name.endsWith('.vsix')),
      ),
      'latin1',
    );
    for (const name of ['extension.cjs', 'server.js', 'worker.js']) {
      expect(vsix.includes(`extension/dist/${name}`)).toBe(true);
    }
    expect(vsix.includes('extension/changelog.md')).toBe(true);
    for (const name of ['cli.cjs', 'cli.js', 'command.cjs', 'index.js', 'types/'])
      expect(vsix.includes(`extension/dist/${name}`)).toBe(false);
  },
  INSTALL_TIMEOUT,
);

test(
  'the packed tarball gives a working command and a library with types',
  () => {
    rmSync(join(clone, 'dist'), { recursive: true, force: true });
    const packed = scratchFolder();
    run(clone, 'npm', 'pack', '--pack-destination', packed);
    expectWorkingInstall(join(packed, readdirSync(packed)[0]));
  },
  INSTALL_TIMEOUT,
);

test(
  'a local git URL gives a working command and a library with types',
  () => {
    expectWorkingInstall(`git+${pathToFileURL(clone)}`);
  },
  INSTALL_TIMEOUT,
);

test('the lock file names no registry, so that it installs from any', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});

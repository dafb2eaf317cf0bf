import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.js';

const SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'json.schemaDownload.enable': false,
  'git.enabled': false,
  // Its notices of other programs' ports would cover what a test clicks.
  'remote.autoForwardPorts': false,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'workbench.editor.enablePreview': false,
  'window.autoDetectColorScheme': true,
  'files.autoSave': 'off',
  'dslsmith.workers': 1,
  'editor.minimap.enabled': false,
  // So the lenses of a spec that fits in the window are always in view.
  'editor.scrollBeyondLastLine': false,
  'editor.stickyScroll.enabled': false,
};

export interface CodeServer {
  readonly url: string;
  /** The processes that run the extension's language server. */
  languageServers(): number[];
  stop(): Promise<void>;
}

function packExtension(folder: string): string {
  const vsix = join(folder, 'dslsmith.vsix');
  execFileSync('npm', ['run', 'package', '--', '--out', vsix], { cwd: ROOT, stdio: 'pipe' });
  return vsix;
}

/** Starts a VS Code with the packaged extension, on a free port of the loopback. All its state goes into `folder`. */
export async function startCodeServer(folder: string): Promise<CodeServer> {
  const entry = String(execFileSync(process.execPath, ['scripts/install-code-server.js'], { cwd: ROOT })).trim();
  const [data, extensions, config] = ['data', 'extensions', 'config.yaml'].map((name) => join(folder, name));
  mkdirSync(join(data, 'User'), { recursive: true });
  writeFileSync(join(data, 'User', 'settings.json'), JSON.stringify(SETTINGS));
  writeFileSync(config, 'auth: none\n');
  const env = { PATH: process.env.PATH, HOME: folder, EXTENSIONS_GALLERY: '{}' };
  const common = [
    entry,
    '--config',
    config,
    '--user-data-dir',
    data,
    '--extensions-dir',
    extensions,
    '--disable-telemetry',
    '--disable-update-check',
  ];
  execFileSync(process.execPath, [...common, '--install-extension', packExtension(folder)], { env, stdio: 'pipe' });

  // A group of its own, so that the extension host and the language server can be ended with it.
  const server = spawn(
    process.execPath,
    [
      ...common,
      '--bind-addr',
      '127.0.0.1:0',
      '--disable-workspace-trust',
      '--disable-getting-started-override',
      '--disable-proxy',
    ],
    { env, detached: true },
  );
  const exited = once(server, 'exit');
  let output = '';
  server.stderr.on('data', (chunk) => (output += chunk));
  const url = await new Promise<string>((resolve, reject) => {
    server.stdout.on('data', (chunk) => {
      const address = /listening on (http:\S+)/.exec((output += chunk))?.[1];
      if (address) resolve(address);
    });
    void exited.then(() => reject(new Error(`code-server ended:\n${output}`)));
  });

  return {
    url,
    languageServers: () =>
      execFileSync('ps', ['-A', '-ww', '-o', 'pid=,args='], { encoding: 'utf8' })
        .split('\n')
        .filter((line) => line.includes(extensions) && line.includes('dist/server.js'))
        .map((line) => parseInt(line)),
    async stop() {
      process.kill(-server.pid!, 'SIGKILL');
      await exited;
    },
  };
}

import { dirname, join, relative, resolve } from 'node:path';
import { ROOT } from './project.js';

/** The declaration files that `entry` reaches, by their paths from its folder. */
export async function declarationFiles(entry) {
  const { default: ts } = await import('typescript');
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const first = join(ROOT, entry);
  const program = ts.createProgram([first], { ...options, ...emitting });

  const files = new Map();
  const sources = new Set([first]);
  for (const source of sources) {
    program.emit(program.getSourceFile(source), (name, text) => {
      files.set(relative(dirname(first), name), text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) sources.add(resolve(dirname(source), fileName.replace(/\.js$/, '.ts')));
      }
    });
  }
  return files;
}

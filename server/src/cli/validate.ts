import { isError, type Diagnostic } from '../library/diagnostic.js';
import { validateSpec } from '../library/open-spec.js';
import { plural } from '../support/plural.js';
import { EXIT, type ExitStatus } from './exit-status.js';
import { showDiagnostic, withShownPaths } from './show-diagnostics.js';
import { printJson, printLines } from './terminal.js';

function summary(diagnostics: readonly Diagnostic[], files: number): string {
  const count = (noun: Diagnostic['severity']): string =>
    plural(diagnostics.filter(({ severity }) => severity === noun).length, noun);
  const found = diagnostics.length === 0 ? 'No problems' : `${count('error')} and ${count('warning')}`;
  return `${found} in ${plural(files, 'file')}.`;
}

export async function validate(files: readonly string[], options: { readonly json?: boolean }): Promise<ExitStatus> {
  // Specs that share an import would each report its errors.
  const distinct = new Map<string, Diagnostic>();
  for (const file of files) {
    for (const diagnostic of await validateSpec(file)) distinct.set(JSON.stringify(diagnostic), diagnostic);
  }
  const diagnostics = withShownPaths([...distinct.values()], files);
  if (options.json) {
    printJson({ results: [], diagnostics });
  } else {
    printLines(process.stdout, diagnostics.flatMap(showDiagnostic));
    printLines(process.stderr, [[summary(diagnostics, files.length)]]);
  }
  return diagnostics.some(isError) ? EXIT.badInput : EXIT.success;
}

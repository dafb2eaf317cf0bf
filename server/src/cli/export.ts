import type { ExportFormat } from '../formats/export/export-dsl.js';
import { exportText } from '../library/export-text.js';
import { openSpec } from '../library/open-spec.js';
import type { ExportOptions } from '../library/options.js';
import { deliver, type OutputOptions } from './output-file.js';
import { printInPassing, withShownPaths } from './show-diagnostics.js';

interface CommandOptions extends ExportOptions, OutputOptions {
  readonly to: ExportFormat;
}

export async function exportCommand(file: string, options: CommandOptions): Promise<void> {
  const { text, warnings } = exportText(await openSpec(file), options.to, options);
  printInPassing(withShownPaths(warnings, [options.instance ?? file]));
  deliver(text, options);
}

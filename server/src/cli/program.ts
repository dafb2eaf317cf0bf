import { Command, CommanderError, Option } from 'commander';
import { EXPORT_FORMATS } from '../formats/export/export-dsl.js';
import { LEAST, ORDERS } from '../library/options.js';
import { DEFAULT_MEMORY } from '../run/limits.js';
import { EXIT, type ExitStatus } from './exit-status.js';
import { htmlFile, seconds, wholeNumberFrom } from './option-values.js';
import { printFailure } from './show-diagnostics.js';
import { escapeLines, printJson } from './terminal.js';

/** From the launcher. The language server has a bundle of its own, so that no other command has to read it. */
declare const importBundle: (file: string) => Promise<unknown>;

/** The build puts in the manifest's version. */
declare const DSLSMITH_VERSION: string;

type Finish = (status: ExitStatus) => void;

const DESCRIPTION =
  'Designs DSLs from data: finds a grammar that makes a few-shot learner generalize, or proves that none exists.';

const EPILOGUE = `
Exit status:
  0  found, or holds
  1  none (proved), or fails
  2  bad input or usage
  3  unknown: a limit ended the work first

From a folder of data to an expression for a new file:
  dslsmith init traces --out traces.dsls
  dslsmith synthesize traces.dsls
  dslsmith learn generated/traces.Main.dsls new.trace

To fill in the blank cells of a table:
  dslsmith learn generated/names.Main.dsls new.csv --fill --out filled.csv`;

function addLimits(command: Command, unit: string): void {
  command
    .option('--json', 'print JSON')
    .option('--timeout <seconds>', `time limit for each ${unit}`, seconds)
    .option('--memory <mb>', 'memory limit for the whole process', wholeNumberFrom(LEAST.memory), DEFAULT_MEMORY);
}

function addOutputFile(command: Command): void {
  command
    .option('--out <file>', 'write to this file instead of printing')
    .option('--force', 'replace that file if it exists');
}

/** So that a script can give the same options to every command that runs something. */
function unusedOut(): Option {
  return new Option('--out <dir>').hideHelp();
}

// Each command is imported when it runs, so that none pays for loading the others.

function defineTaskCommand(program: Command, kind: 'synthesize' | 'check', finish: Finish): Command {
  const command = program.command(kind).argument('<file>', 'a spec').option('--task <name>', 'run only this task');
  addLimits(command, 'task');
  return command
    .option('--workers <n>', 'how many threads may work (default: one for each core)', wholeNumberFrom(LEAST.workers))
    .option('--curve', 'also score the holdout with other numbers of training examples')
    .option('--report <file.html>', 'also write the report page', htmlFile)
    .action(async (file, options) => finish(await (await import('./run-tasks.js')).runTasks(kind, file, options)));
}

function defineCommands(program: Command, finish: Finish): void {
  defineTaskCommand(program, 'synthesize', finish)
    .description("find a DSL for each of the spec's synthesize tasks")
    .option('--out <dir>', 'folder for generated files (default: generated/ beside the spec)')
    .option('--solutions <n>', 'list the n smallest DSLs', wholeNumberFrom(LEAST.solutions))
    .option('--solution-set', 'write a meta-grammar whose DSLs are exactly the solutions')
    .option('--folds <k>', 'cross-validate over k folds of the instances', wholeNumberFrom(LEAST.folds));

  defineTaskCommand(program, 'check', finish).description("run the spec's check tasks").addOption(unusedOut());

  program
    .command('validate')
    .description("print the editor's diagnostics")
    .argument('<file...>', 'specs')
    .option('--json', 'print JSON')
    .action(async (files, options) => finish(await (await import('./validate.js')).validate(files, options)));

  addOutputFile(
    program
      .command('init')
      .description('print a working spec for a folder of data')
      .argument('<folder>', 'a folder of data files, or one file')
      .option('--train <n>', 'how many examples of each instance the learner sees', wholeNumberFrom(1))
      .option('--language <name>', 'the built-in language, where several read the data')
      .action(async (folder, options) => (await import('./init.js')).init(folder, options)),
  );

  const learn = program
    .command('learn')
    .description('learn the cheapest expression for new data')
    .argument('<file>', 'a spec with a DSL, such as a generated file')
    .argument('<data...>', 'data files, folders or patterns')
    .option('--dsl <name>', 'which DSL, if the spec has several')
    .option('--task <name>', 'take the language, the order and any DSL from this task')
    .addOption(new Option('--order <order>', "what is cheap (default: as in the DSL's task)").choices(ORDERS))
    .option('--by <column>', 'the column of a table that names the instance')
    .option('--fill', "learn from a table's rows that have an output, and print it with the others filled in")
    .option('--out <path>', 'with --fill, write to this file instead, or several tables to this folder')
    .option('--force', 'replace such a file if it exists')
    .action(async (file, data, options) => finish(await (await import('./learn.js')).learn(file, data, options)));
  addLimits(learn, 'instance');

  addOutputFile(
    program
      .command('export')
      .description("write the spec's DSL for another tool")
      .argument('<file>', 'a spec with a DSL, such as a generated file')
      .addOption(new Option('--to <format>', 'the format').choices(EXPORT_FORMATS).makeOptionMandatory())
      .option('--dsl <name>', 'which DSL, if the spec has several')
      .option('--instance <name|file>', 'for this instance or data file; with sygus, a whole problem')
      .action(async (file, options) => (await import('./export.js')).exportCommand(file, options)),
  );

  program
    .command('lsp')
    .description('start the language server, for any editor')
    .option('--stdio', 'talk on standard input and output (the default)')
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .action(async () => void (await importBundle('server.js')));
}

export async function runProgram(args: readonly string[]): Promise<ExitStatus> {
  const json = args.includes('--json');
  let status: ExitStatus = EXIT.success;
  const program = new Command('dslsmith')
    .description(DESCRIPTION)
    .version(DSLSMITH_VERSION, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', 'print the help of a command')
    .addHelpText('after', EPILOGUE)
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({ outputError: (text, write) => write(`dslsmith: ${escapeLines(text)}`) })
    .configureHelp({ subcommandTerm: (command) => `${command.name()} ${command.usage()}`.replace(' [options]', '') })
    .exitOverride();
  defineCommands(program, (result) => (status = result));
  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (!(error instanceof CommanderError)) return printFailure(error, json, program.args.slice(1));
    if (error.exitCode === 0) return EXIT.success;
    const message = error.message.replace(/^error: /, '');
    if (json) printJson({ results: [], diagnostics: [{ severity: 'error', code: 'usage', message }] });
    return EXIT.badInput;
  }
}

import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { headOf, readSExpressions } from '../../server/src/formats/s-expression.js';
import { itemsOf, nameOf, type Version } from '../../server/src/formats/sygus/literals.js';
import { leaf, TermReader } from '../../server/src/formats/sygus/term-reader.js';
import type { Operator } from '../../server/src/trees/grammar.js';
import type { Term } from '../../server/src/trees/term.js';

interface Solver {
  readonly name: string;
  /** The version of SyGuS that it reads. */
  readonly version: Version;
}

export const CVC4: Solver = { name: 'cvc4', version: 1 };
export const CVC5: Solver = { name: 'cvc5', version: 2 };

/** A problem that is solved at once, to time the start-up. */
function trivialProblem(version: Version): string {
  const grammar = `${version === 2 ? '((Start String))' : ''} ((Start String (x)))`;
  return `(set-logic SLIA) (synth-fun f ((x String)) String ${grammar}) (constraint (= (f "a") "a")) (check-synth)`;
}

export interface Answer {
  /** Wall-clock time, start-up left out. */
  readonly milliseconds: number;
  /** Absent if the solver gave up or ran out of time. */
  readonly expression?: Term;
}

export const LIMIT_MILLISECONDS = 10_000;
/** Below this, the noise of starting a process is all that shows. It applies to every side. */
const LEAST_MILLISECONDS = 1;
const QUICK_MILLISECONDS = 500;
const REPEATS = 5;

/** The result of `work` and its time: the least of several runs if it is quick. */
export function timed<T>(work: () => T): { result: T; milliseconds: number } {
  let milliseconds = Infinity;
  for (let run = 1; ; run++) {
    const start = performance.now();
    const result = work();
    milliseconds = Math.max(LEAST_MILLISECONDS, Math.min(milliseconds, performance.now() - start));
    if (run === REPEATS || milliseconds > QUICK_MILLISECONDS) return { result, milliseconds };
  }
}

export function isInstalled({ name }: Solver): boolean {
  return spawnSync(name, ['--version']).status === 0;
}

/** Runs one solver, with its default options, on problems in its own version of SyGuS. */
export class SolverRunner {
  readonly startUp: number;
  private readonly file: string;

  constructor(
    readonly solver: Solver,
    scratch: string,
  ) {
    this.file = join(scratch, `${solver.name}.sl`);
    this.startUp = Math.min(
      ...Array.from({ length: REPEATS }, () => this.run(trivialProblem(solver.version)).milliseconds),
    );
  }

  /** `inputs` are the leaves that stand for the function's parameters. */
  solve(problem: string, inputs: readonly Operator[]): Answer {
    const { result, milliseconds } = this.run(problem);
    return {
      milliseconds: Math.max(LEAST_MILLISECONDS, milliseconds - this.startUp),
      expression: this.read(result, inputs),
    };
  }

  private run(problem: string): { result: string; milliseconds: number } {
    const { name, version } = this.solver;
    writeFileSync(this.file, problem);
    return timed(() => {
      const options = { encoding: 'utf8', timeout: LIMIT_MILLISECONDS, killSignal: 'SIGKILL' } as const;
      const { stdout, status } = spawnSync(name, [`--lang=sygus${version}`, this.file], options);
      if (stdout.includes('(error')) throw new Error(`${name} rejected a problem: ${stdout}\n${problem}`);
      return status === 0 ? stdout : '';
    });
  }

  private read(output: string, inputs: readonly Operator[]): Term | undefined {
    // cvc5 puts its definitions in a list.
    const definition = readSExpressions(output)
      .flatMap((node) => (node.kind === 'list' ? [node, ...node.items] : []))
      .find((node) => headOf(node) === 'define-fun');
    if (!definition) return undefined;
    const [, , params, , body] = itemsOf(definition, 'a definition', 5);
    const scope = new Map(
      itemsOf(params, 'parameters').map((param, index) => [
        nameOf(itemsOf(param, 'a parameter')[0]),
        leaf(inputs[index].name, inputs[index].sort),
      ]),
    );
    const reader = new TermReader({ version: this.solver.version, sorts: new Map(), helpers: new Map() }, true);
    return reader.read(body, (name) => scope.get(name)).term;
  }
}

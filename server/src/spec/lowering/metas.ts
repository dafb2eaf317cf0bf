import { InputError } from '../../support/input-error.js';
import { costField } from '../../trees/cost-range.js';
import type { Nonterminal } from '../../trees/grammar.js';
import { ANY, END, LHS, ROOT, type MetaGrammar, type RuleSpace, type RulesLine } from '../../trees/meta-grammar.js';
import { COMPILE_STEPS, compileMeta } from '../../trees/rule-space.js';
import type { CarryOver } from '../carry-over.js';
import { checkMetaSorts } from '../checks/meta-sorts.js';
import { checkMetaSymbols, declarationFix, metaTerms } from '../checks/meta-symbols.js';
import { insertion, replacement, type Report } from '../finding.js';
import type * as ast from '../generated/ast.js';
import { removal } from '../removal.js';
import { spanOf } from '../syntax/span.js';
import { reportUnknown } from '../unknown-name.js';
import { cite } from '../../support/wording.js';
import type { Context } from './context.js';
import { lowerCostRange } from './costs.js';
import { isFitStart, shapeOf, swapFix, whyUnfit } from './grammars.js';
import type { TermScope } from './term-scope.js';
import { readCount } from './numbers.js';
import { lowerTerm, SYMBOL_NOUNS, SymbolTable } from './symbols.js';

export interface MetaModel {
  readonly block: ast.MetaBlock;
  readonly symbols: SymbolTable;
  readonly meta: MetaGrammar;
  /** Absent if the block has an error. */
  readonly space?: RuleSpace;
}

/** Compiled meta-grammars, with the analyses that are remembered for each, and the refusals. */
export type SpaceCache = CarryOver<RuleSpace | InputError>;

export function lowerMeta(block: ast.MetaBlock, language: TermScope, spaces: SpaceCache, context: Context): MetaModel {
  const report = context.reporter(block);
  const symbols = new SymbolTable(language.symbols);
  const scope = { ...language, symbols };
  const nonterminals: Nonterminal[] = block.nonterminals.flatMap((node) => {
    const shape = shapeOf(node, scope, context);
    const isNew = symbols.declare({ kind: 'nonterminal', name: node.name.text, shape, declaration: node.name }, report);
    return isNew && shape ? [shape] : [];
  });
  for (const { name } of block.productions) {
    if (symbols.get(name.text)?.kind !== 'meta') {
      symbols.declare({ kind: 'meta', name: name.text, declaration: name }, report);
    }
  }
  const meta: MetaGrammar = {
    nonterminals,
    lines: block.lines.map((line) => lowerLine(line, scope, report)),
    productions: block.productions.flatMap(({ name, alternatives }) =>
      alternatives.map((alternative) => ({ lhs: name.text, rhs: lowerTerm(alternative) })),
    ),
    ...(block.keeps.length > 0 && { keepBase: true }),
  };
  for (const again of block.keeps.slice(1)) {
    report('repeated-option', spanOf(again), '`keep base` may be given only once.', {
      fixes: [removal(again, 'Remove it')],
    });
  }
  checkMetaSymbols(block, scope, context);
  if (checkStart(block, scope, report)) checkMetaSorts(block, scope, context);
  if (!context.isSound(block) || context.isExhausted) return { block, symbols, meta };

  const space = spaceOf(meta, language, spaces);
  context.countExpansion(partsOf(space), block.name);
  if (!(space instanceof InputError)) return { block, symbols, meta, space };
  report('too-large', spanOf(block.name), space.message);
  return { block, symbols, meta };
}

/** A refusal comes after about as much work as the largest that is accepted. */
function partsOf(space: RuleSpace | InputError): number {
  if (space instanceof InputError) return COMPILE_STEPS / 10;
  return space.terms.reduce((sum, { alternatives }) => sum + alternatives.length, space.lists.length);
}

export function spaceOf(meta: MetaGrammar, { signature }: TermScope, spaces: SpaceCache): RuleSpace | InputError {
  return spaces.get(JSON.stringify([meta, signature]), (earlier) => {
    try {
      return earlier ?? compileMeta(meta, signature);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
}

function lowerLine(line: ast.RulesNode, scope: TermScope, report: Report): RulesLine {
  const lhs = line.name.text;
  const found = scope.symbols.get(lhs);
  const span = spanOf(line.name);
  if (!found) {
    const known = line.$container.nonterminals.map(({ name }) => name.text);
    const fixes = [declarationFix(line.$container, lhs, scope)];
    reportUnknown(report, { name: lhs, span, known, fixes, message: `No nonterminal ${cite(lhs)} is declared.` });
  } else if (found.kind !== 'nonterminal') {
    report(
      'misplaced-symbol',
      span,
      `\`rules\` takes a declared nonterminal, but ${cite(lhs)} is ${SYMBOL_NOUNS[found.kind]}.`,
    );
  }
  const min = readCount(line.min, 0, spanOf(line, 'min'), report);
  const max =
    line.max === '*' ? null : line.max === undefined ? min : readCount(line.max, 0, spanOf(line, 'max'), report);
  if (max !== null && max < min) {
    const range = { start: spanOf(line, 'min').start, end: spanOf(line, 'max').end };
    report('bad-number', range, `No number of rules is at least ${min} and at most ${max}.`, {
      fixes: [replacement(range, `${max}..${min}`)],
    });
  }
  const size = line.size !== undefined && { size: readCount(line.size, 1, spanOf(line, 'size'), report) };
  const cost = line.cost && costField(lowerCostRange(line.cost, report));
  return { lhs, min, max, from: line.alternatives.map(lowerTerm), ...size, ...cost };
}

/** Checks the start that a `rules` line names. It gives false if the block lists no rules in either form. */
function checkStart(block: ast.MetaBlock, { symbols, signature }: TermScope, report: Report): boolean {
  const isFit = ({ name }: { name: ast.Name }): boolean => isFitStart(symbols.get(name.text)?.shape, signature);
  const [first] = block.lines;
  if (first) {
    const start = symbols.get(first.name.text);
    if (start?.kind !== 'nonterminal' || !start.shape || isFit(first)) return true;
    const fit = block.lines.find(isFit);
    const message = `The first \`rules\` line names the start. ${whyUnfit(start.shape, signature)}`;
    report('unfit-start', spanOf(first.name), message, { fixes: fit ? [swapFix(first, fit)] : [] });
    return true;
  }
  if (metaTerms(block).some(({ symbol }) => [ROOT, LHS, END].includes(symbol))) return true;
  const start = block.nonterminals.find(isFit);
  const line = `rules ${start?.name.text ?? 'S'} 1..* from ${block.productions[0]?.name.text ?? ANY};`;
  const fixes = start
    ? [insertion(spanOf(block.nonterminals.at(-1) ?? start).end, `\n  ${line}`, `Add ${cite(line)}`)]
    : [];
  report(
    'no-rules',
    spanOf(block.name),
    `A meta-grammar says which rules a DSL may have, with a line such as ${cite(line)} ` +
      'or with a first production such as `Top -> @root(Rules);`.',
    { fixes },
  );
  return false;
}

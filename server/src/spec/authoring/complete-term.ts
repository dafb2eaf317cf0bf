import { AstUtils } from 'langium';
import type { Nonterminal } from '../../trees/grammar.js';
import { ANY } from '../../trees/meta-grammar.js';
import { parameterSymbol } from '../../trees/term.js';
import type { Analysis } from '../analysis.js';
import { META_SYMBOLS } from '../checks/meta-symbols.js';
import { LEFT_SIDE, MetaUses } from '../checks/meta-uses.js';
import * as ast from '../generated/ast.js';
import { symbolOf, type SymbolTable } from '../lowering/symbols.js';
import { spanOf, touches } from '../syntax/span.js';
import type { SpecWorkspace } from '../workspace.js';
import type { Cursor } from './cursor.js';
import { parameterMeaning, specialMeaning } from './descriptions.js';
import { symbolMeaning } from './language-names.js';
import type { Meaning } from './meaning.js';
import { symbolsOf } from './occurrences.js';
import { argumentsFor, type Offer } from './offer.js';

/** A symbol, with the sorts or the names of its parameters. */
interface Head {
  readonly meaning: Meaning;
  readonly args?: readonly string[];
}

const HOLE = '__hole__';

/** The symbols of the sort that the place asks for. */
export function completeTerm(analysis: Analysis, cursor: Cursor, workspace: SpecWorkspace): Offer[] {
  for (const text of repairs(analysis.root.text, cursor)) {
    const repaired = workspace.analyzeText(analysis.root.path, text);
    const block = repaired.root.root.blocks.find((each) => touches(spanOf(each), cursor.word.start));
    const hole =
      block &&
      AstUtils.streamAllContents(block)
        .filter(ast.isTerm)
        .find(({ symbol }) => symbol === HOLE);
    const symbols = hole && symbolsOf(block, repaired);
    if (!symbols) continue;
    const heads = ast.isMetaBlock(block) ? inMeta(hole, block, symbols) : inRule(hole, symbols);
    return heads.map(({ meaning, args }) => ({ meaning, tail: argumentsFor(args) }));
  }
  return [];
}

/** The text with a name at the cursor: as it stands, and then with the statement ended there. */
function repairs(text: string, { word, statement }: Cursor): string[] {
  const before = text.slice(0, word.start) + HOLE;
  const after = text.slice(word.end);
  const depth = statement.filter((image) => image === '(').length - statement.filter((image) => image === ')').length;
  return [before + after, `${before}${')'.repeat(Math.max(0, depth))};${after.replace(/^[^;}\n]*;?/, '')}`];
}

function parametersOf(owner: Nonterminal | undefined): (Head & { sort: string })[] {
  return (owner?.params ?? []).map((sort, index) => ({
    meaning: parameterMeaning(parameterSymbol(index), sort),
    sort,
  }));
}

function inRule(hole: ast.Term, symbols: SymbolTable): Head[] {
  const parent = hole.$container;
  const owner = symbols.get(AstUtils.getContainerOfType(hole, ast.isProduction)?.name.text ?? '')?.shape;
  const wanted = ast.isTerm(parent)
    ? symbols.get(symbolOf(parent))?.shape?.params[hole.$containerIndex ?? 0]
    : owner?.sort;
  const named = [...symbols.all()].map((symbol) => ({
    meaning: symbolMeaning(symbol),
    args: symbol.shape?.params,
    sort: symbol.shape?.sort,
  }));
  return [...parametersOf(owner), ...named].filter(({ sort }) => wanted === undefined || sort === wanted);
}

function inMeta(hole: ast.Term, block: ast.MetaBlock, symbols: SymbolTable): Head[] {
  // While its arguments are being typed a term has too few, which must not hide what they are for.
  for (let parent = hole.$container; ast.isTerm(parent); parent = parent.$container) {
    const arity = META_SYMBOLS.get(parent.symbol)?.arity ?? symbols.get(symbolOf(parent))?.shape?.params.length ?? 0;
    while (parent.args.length < arity) parent.args.push({ ...hole });
  }
  const uses = new MetaUses(block, symbols);
  const isLeftSide = uses.usesOf(hole).some(({ wanted }) => wanted === LEFT_SIDE);
  const parameters = uses.usesOf(hole).flatMap(({ owner }) => parametersOf(owner));
  const named = [...symbols.all()].map((symbol) => ({
    meaning: symbolMeaning(symbol),
    args: isLeftSide ? [] : symbol.shape?.params,
  }));
  const inTerm = block.lines.length > 0 || (ast.isTerm(hole.$container) && !META_SYMBOLS.has(hole.$container.symbol));
  const specials = [...META_SYMBOLS].flatMap(([name, { form }]) => {
    const meaning = inTerm && name !== ANY ? undefined : specialMeaning(name);
    return meaning ? { meaning, args: /\((.*)\)/.exec(form)?.[1].split(', ') } : [];
  });
  const heads: Head[] = [...parameters, ...named, ...specials];
  return heads.filter(({ meaning, args = [] }) => uses.admits(hole, meaning.name, args.length));
}

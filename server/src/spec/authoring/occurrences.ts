import { AstUtils } from 'langium';
import { BUILTINS } from '../../languages/builtins.js';
import type { Expression } from '../../languages/user/expression.js';
import { memoized } from '../../support/maps.js';
import { parameterIndex } from '../../trees/term.js';
import type { Analysis } from '../analysis.js';
import * as ast from '../generated/ast.js';
import { headSpan, symbolOf, type SymbolTable } from '../lowering/symbols.js';
import { BLOCK_OPTIONS } from '../lowering/task-options.js';
import { readPlainExample } from '../syntax/plain-example.js';
import { spanOf, touches, unpackSpan, type Span } from '../syntax/span.js';
import {
  blockMeaning,
  builtinMeaning,
  choiceMeaning,
  parameterMeaning,
  specialMeaning,
  termMeaning,
} from './descriptions.js';
import { declared, languageNames, localDeclaration, type LanguageNames } from './language-names.js';
import type { Meaning } from './meaning.js';

export interface Occurrence {
  readonly span: Span;
  readonly meaning: Meaning;
  readonly isDeclaration: boolean;
}

/** Every name of the spec itself that means something, in the order of the text. */
export const occurrencesIn = memoized((analysis: Analysis): readonly Occurrence[] =>
  analysis.root.root.blocks
    .flatMap((block) => new BlockNames(block, analysis).occurrences())
    .sort((a, b) => a.span.start - b.span.start),
);

export function occurrenceAt(analysis: Analysis, offset: number): Occurrence | undefined {
  return occurrencesIn(analysis).findLast(({ span }) => touches(span, offset));
}

/** Equal for all occurrences of one thing, whichever spec's analysis they are from. */
export function identityOf({ role, name, declaration }: Meaning, analysis: Analysis): string {
  return declaration
    ? `${analysis.graph.fileOf(declaration).realPath} ${spanOf(declaration).start}`
    : `${role} ${name}`;
}

export function symbolsOf(block: ast.Block, analysis: Analysis): SymbolTable | undefined {
  if (block.$type === 'DslBlock') return analysis.dsls.get(block)?.symbols;
  return block.$type === 'MetaBlock' ? analysis.metas.get(block)?.symbols : analysis.languageOf(block)?.symbols;
}

export function namesOf(block: ast.Block, analysis: Analysis): LanguageNames | undefined {
  const language = 'language' in block ? analysis.scope.find('LanguageBlock', block.language) : block;
  return ast.isLanguageBlock(language) ? languageNames(language, analysis.languages.get(language)) : undefined;
}

/** Resolves the names within one top-level block. */
class BlockNames {
  private readonly symbols?: SymbolTable;
  private readonly names?: LanguageNames;

  constructor(
    private readonly block: ast.Block,
    private readonly analysis: Analysis,
  ) {
    this.symbols = symbolsOf(block, analysis);
    this.names = namesOf(block, analysis);
  }

  occurrences(): Occurrence[] {
    const found: Occurrence[] = [];
    const add = (span: Span, meaning: Meaning | undefined, name?: ast.Name): void => {
      if (meaning) found.push({ span, meaning, isDeclaration: name !== undefined && meaning.declaration === name });
    };
    const hasMembers = [...(this.names?.values.values() ?? [])].some(({ role }) => role === 'member');
    const addMembers = (literal: Expression | undefined): void => {
      if (literal?.kind === 'name') add(unpackSpan(literal.at ?? 0), this.member(literal.name));
      else if (literal && 'items' in literal) literal.items.forEach(addMembers);
    };
    for (const node of AstUtils.streamAllContents(this.block)) {
      if (node.$type === 'Name') add(spanOf(node), this.ofName(node as ast.Name), node as ast.Name);
      else if (node.$type === 'Term') add(headSpan(node as ast.Term), this.ofTerm(node as ast.Term));
      else if (hasMembers && ast.isExampleNode(node) && node.plain !== undefined) {
        const example = readPlainExample(this.analysis.root.text, spanOf(node).start);
        [example?.input, example?.output].forEach(addMembers);
      }
    }
    return found;
  }

  private ofTerm(node: ast.Term): Meaning | undefined {
    const name = symbolOf(node);
    if (parameterIndex(name) < 0) return specialMeaning(name) ?? this.symbol(name);
    const rule = AstUtils.getContainerOfType(node, (each) => ast.isProduction(each) || ast.isRulesNode(each));
    return parameterMeaning(name, rule && this.symbols?.get(rule.name.text)?.shape?.params[parameterIndex(name)]);
  }

  private ofName(name: ast.Name): Meaning | undefined {
    const { analysis, block } = this;
    const parent = name.$container;
    const { text } = name;
    if (parent === block) {
      const named = name === block.name ? block : analysis.scope.find('LanguageBlock', name);
      return named && blockMeaning(named, analysis);
    }
    switch (parent.$type) {
      case 'BuiltinUse': {
        const builtin = BUILTINS.get(text);
        return builtin && builtinMeaning(builtin);
      }
      case 'TaskOption':
        return this.ofOption(parent, name);
      case 'InstanceNode':
        return { role: 'instance', name: text, declaration: name, code: `instance ${text}` };
      case 'Definition':
        return declared(parent.keyword === 'op' ? 'operator' : 'function', name);
      case 'Parameter':
        return ast.isInputs(parent.$container) ? declared('input', name, parent, 'input ') : this.local(name);
      case 'Alias':
        return declared('sort', name);
      case 'Enumeration':
        return declared(name === parent.name ? 'sort' : 'member', name);
      case 'SortNode': {
        const view = AstUtils.getContainerOfType(name, ast.isDefinition) && this.names?.views.get(text);
        return view ?? this.names?.sorts.get(text);
      }
      case 'Arm':
        return this.member(text);
      case 'Use':
        return this.ofUse(parent);
      case 'BindingNode':
      case 'LetDefinition':
      case 'Fold':
      case 'Fixpoint':
        return this.local(name);
      default:
        return this.symbol(text);
    }
  }

  private ofOption({ keyword }: ast.TaskOption, name: ast.Name): Meaning | undefined {
    if (!(keyword in BLOCK_OPTIONS)) return choiceMeaning(keyword, name.text);
    const named = this.analysis.scope.find(BLOCK_OPTIONS[keyword as keyof typeof BLOCK_OPTIONS], name);
    return named && blockMeaning(named, this.analysis);
  }

  private ofUse(use: ast.Use): Meaning | undefined {
    const { text } = use.name;
    const local = use.call ? undefined : localDeclaration(use);
    if (local) return this.local(local);
    if (this.block.$type === 'InstancesBlock') return this.member(text);
    if (use.call) return this.names?.functions.get(text);
    // Without brackets it cannot be a library function.
    const callable = this.names?.functions.get(text);
    return this.names?.values.get(text) ?? (callable?.declaration ? callable : this.symbol(text));
  }

  private local(name: ast.Name): Meaning {
    return ast.isParameter(name.$container) ? declared('parameter', name) : declared('variable', name, name);
  }

  private member(name: string): Meaning | undefined {
    const value = this.names?.values.get(name);
    return value?.role === 'member' ? value : undefined;
  }

  private symbol(name: string): Meaning | undefined {
    const symbol = this.symbols?.get(name);
    return symbol && termMeaning(symbol, this.block, this.analysis);
  }
}

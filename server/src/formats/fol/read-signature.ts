import type { FoSignature, Row } from '../../languages/fo/structure.js';
import { errorAt, headOf, type SExpression } from '../s-expression.js';
import { argsOf, nameOf } from './names.js';

/** Reads the declarations among a file's commands. */
export function readSignature(commands: readonly SExpression[]): FoSignature {
  const sorts = new Set<string>();
  for (const node of commands.filter((command) => headOf(command) === 'sort')) {
    if (argsOf(node).length !== 1) throw errorAt(node, 'Expected (sort name).');
    const name = nameOf(argsOf(node)[0]);
    if (sorts.has(name)) throw errorAt(node, `The sort ${name} is declared twice.`);
    sorts.add(name);
  }

  const symbols = new Set<string>();
  const declarations = (head: string, usage: string, fewestSorts: number, mostSorts = Infinity): Row[] =>
    commands
      .filter((command) => headOf(command) === head)
      .map((node) => {
        const [name, ...params] = argsOf(node);
        if (!name || params.length < fewestSorts || params.length > mostSorts) {
          throw errorAt(node, `Expected (${head} name ${usage}).`);
        }
        const unknown = params.find((param) => !sorts.has(nameOf(param)));
        if (unknown) throw errorAt(unknown, `There is no sort ${nameOf(unknown)}.`);
        if (symbols.has(nameOf(name))) throw errorAt(name, `${nameOf(name)} is declared twice.`);
        symbols.add(nameOf(name));
        return argsOf(node).map(nameOf);
      });

  return {
    sorts: [...sorts],
    relations: declarations('relation', 'sorts...', 0),
    functions: [...declarations('constant', 'sort', 1, 1), ...declarations('function', 'sorts... result-sort', 1)],
  };
}

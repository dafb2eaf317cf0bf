import type { LanguageDefinition } from '../../languages/language.js';
import type { SortSyntax } from '../../languages/user/expression.js';
import { isCollection, isNumeric, printType, type Type } from '../../languages/user/types.js';
import { InputError } from '../../support/input-error.js';
import { groupBy } from '../../support/maps.js';
import { excerpt } from '../lines.js';
import { columnKey, type Table } from '../table/cells.js';
import { writeBlock } from '../write-spec.js';
import { BUILTIN_PLANS, type Plan } from './plan.js';
import { OperatorWriter } from './table-operators.js';
import { namingColumn, profileColumns, type ColumnProfile } from './table-profile.js';

const NAME = 'Features';
const COMMENT = '// These operators are a guess from the columns. Add those that make sense for your data.\n';

/** A string task if the tables hold free text, and otherwise a language of tests and arithmetic on their columns. */
export function tablePlan(tables: ReadonlyMap<string, Table>): Plan {
  const columnsOf = ({ names, rows }: Table): string => String(names?.map(columnKey).sort() ?? rows[0].cells.length);
  const [alike] = [...groupBy(tables, ([, table]) => columnsOf(table)).values()].sort((a, b) => b.length - a.length);
  try {
    return planForColumns(alike.map(([, table]) => table));
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { ...error.place, file: alike[0][0] }) : error;
  }
}

function planForColumns(tables: readonly Table[]): Plan {
  const by = namingColumn(tables);
  const { inputs, output } = profileColumns(tables, by);
  const hasText = inputs.some(({ type }) => type.kind === 'string');
  if ((output.freeText && hasText) || inputs.every(({ freeText }) => freeText)) return { ...BUILTIN_PLANS.sygus, by };
  if (isCollection(output.type)) {
    throw new InputError(
      `The output, ${excerpt(output.name)}, is a list, and no ready-made language makes lists. ` +
        'Write a language with operators of your own for it.',
    );
  }
  const writer = new OperatorWriter(inputs, output);
  const sort = printType(output.type);
  const text =
    COMMENT +
    writeBlock(`language ${NAME}`, [
      `input ${writer.inputs.map(({ name, type }) => `${name}: ${printType(type)}`).join(', ')};`,
      `output ${sort};`,
      ...writer.lines(),
    ]);
  const definition = readingDefinition(writer.inputs, output);
  const train = isNumeric(output.type) ? 2 : 6;
  return { subject: 'table rows', text, definition, by, sort, train, ruleSize: 5 };
}

function readingDefinition(inputs: readonly ColumnProfile[], output: ColumnProfile): LanguageDefinition {
  return {
    name: NAME,
    semantics: {
      inputs: inputs.map(({ name, type }) => ({ name, sort: syntaxOf(type) })),
      output: syntaxOf(output.type),
      enums: [],
      aliases: [],
      functions: [],
      operators: [],
    },
  };
}

function syntaxOf(type: Type): SortSyntax {
  return isCollection(type) ? { kind: type.kind, element: syntaxOf(type.element) } : { kind: 'name', name: type.kind };
}

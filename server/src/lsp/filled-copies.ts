import { basename, dirname, extname, join } from 'node:path';
import type { FilledTable } from '../library/filled-table.js';
import { InputError } from '../support/input-error.js';
import type { Client } from './client.js';
import { writeNewFile } from './new-file.js';

function stemOf({ file }: FilledTable): string {
  return join(dirname(file), `${basename(file, extname(file))}.filled`);
}

/** The tables that **Learn from data** last filled in. They are saved only if asked for, and never over a file. */
export class FilledCopies {
  private tables: readonly FilledTable[] = [];

  constructor(private readonly client: Client) {}

  /** Gives the title of the button that saves them, if there are any. */
  hold(tables: readonly FilledTable[]): string | undefined {
    this.tables = tables;
    if (tables.length > 1) return `Save ${tables.length} filled copies`;
    return tables.map((table) => `Save ${basename(stemOf(table))}${extname(table.file)}`).at(0);
  }

  async save(): Promise<void> {
    const { client, tables } = this;
    try {
      if (tables.length === 0)
        throw new InputError('The filled-in rows are no longer held. Learn from the data again.');
      const [first] = tables.map((table) => writeNewFile(stemOf(table), extname(table.file), table.bytes));
      for (const { file, warnings } of tables) {
        for (const { message } of warnings) client.tell('Warning', `${basename(file)}: ${message}`);
      }
      await client.open(first, 'editor');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      client.tell('Error', error.message);
    }
  }
}

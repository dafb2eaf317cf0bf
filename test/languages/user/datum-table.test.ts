import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DatumTable } from '../../../server/src/languages/user/algebra/datum-table.js';

const item = fc.constantFrom(0, -0, 1, -1, 0.5, 2 ** 32, 2 ** 32 + 1, true, false, '', '1', 'ab');

test('data get one id exactly if they are spelled alike', () => {
  const data = fc.array(fc.array(fc.oneof(item, fc.array(item, { maxLength: 2 })), { maxLength: 2 }), {
    size: 'medium',
  });
  fc.assert(
    fc.property(data, (lists) => {
      const table = new DatumTable();
      const spellings = [...new Set(lists.map((list) => JSON.stringify(list)))];
      expect(lists.map((list) => table.idOf(list))).toEqual(
        lists.map((list) => spellings.indexOf(JSON.stringify(list)) + 1),
      );
    }),
    { seed: 7, numRuns: 200 },
  );
});

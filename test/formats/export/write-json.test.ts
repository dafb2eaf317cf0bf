import { describe, expect, it } from 'vitest';
import { term } from '../../../server/src/trees/term.js';
import { exported, STRINGS } from '../../support/export.js';

describe('exporting to JSON', () => {
  it('keeps macros, and lists the base symbols that the DSL uses', async () => {
    const json = JSON.parse(await exported(STRINGS, 'json', 'two'));
    expect(json).toMatchObject({ formatVersion: 1, name: 'D', language: 'L', start: 'S', size: 11 });
    expect(json.rules[0]).toEqual({
      lhs: 'S',
      rhs: 'Before(StringConstant)',
      tree: term('Before', term('StringConstant')),
    });
    expect(json.nonterminals).toContainEqual({ name: 'Before', params: ['string'], sort: 'string' });
    expect(json.base.rules.map(({ lhs, rhs }) => `${lhs} ${rhs}`)).toEqual([
      'StringInput1 x1',
      'StringConstant ""',
      'StringConstant "/"',
    ]);
    expect(json.base.operators).toContainEqual({ name: 'indexof', params: ['string', 'string', 'int'], sort: 'int' });
    expect(json.base.operators.map(({ name }) => name)).not.toContain('concat');
  });
});

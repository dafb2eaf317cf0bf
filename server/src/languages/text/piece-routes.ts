import { ANYTHING, anything, type Choice, type Demand } from '../inverses.js';
import { NO_VALUE, type Value } from '../language.js';
import { extraParts } from './cell-functions.js';
import { foldCase } from './characters.js';
import { choose, Relation, type Demands, type TextDemand } from './demands.js';
import { FURTHEST_ORDINAL, STEPS, type StepName } from './symbols.js';

/** The one route of each operator that gives a piece or a span. The span comes first, as it rules out the most. */
export function pieceRoutes(demands: Demands): (readonly [string, readonly Choice[]])[] {
  const { pool, rows } = demands;
  const span = choose(0, (piece) => demands.ofSpan(piece));
  const editedSpan = choose(0, (piece) => demands.ofEditedSpan(piece));
  // A step only narrows, so what a span must contain, the span around it must.
  const widerSpan = choose(0, (narrower) => narrower);

  /** Any argument will do if on each example the piece may begin as the earlier choices make it, and else none. */
  const ifBegins = (position: number, beginning: (cells: readonly number[]) => string | undefined): Choice => {
    const cells: number[] = [];
    return choose(position, (piece, args) => {
      for (const example of piece.examples) {
        for (let at = 0; at < position; at++) cells[at] = rows.cell(args[at], example);
        const text = beginning(cells);
        if (text === undefined) return undefined;
        const found = pool.folded(piece.cell(example)).indexOf(foldCase(text));
        if (found < 0 || (found > 0 && piece.relation === Relation.Alike)) return undefined;
      }
      return ANYTHING;
    });
  };
  const characterAt = ([cell, position]: readonly number[]): string | undefined => {
    const code = pool.text(cell).codePointAt(pool.offset(cell, position));
    return code === undefined ? undefined : String.fromCodePoint(code);
  };
  const firstMatch = ([cell, token]: readonly number[]): string => {
    const [start = 0, end = 0] = pool.matches(cell, token).offsets;
    return pool.text(cell).slice(start, end);
  };

  const ordinalsUpTo: Demand[] = [];
  const ordinal = (step: StepName): Choice => {
    const extra = extraParts(step);
    return choose(2, ({ examples }: TextDemand, args: readonly Value[]) => {
      let most = FURTHEST_ORDINAL;
      for (const example of examples) {
        most = Math.min(most, pool.matches(rows.cell(args[0], example), rows.cell(args[1], example)).count + extra);
        if (most === 0) return undefined;
      }
      if (most >= FURTHEST_ORDINAL) return ANYTHING;
      return (ordinalsUpTo[most] ??= {
        capacity: 2 * most,
        admit: (k) => (Math.abs(rows.cell(k, 0)) <= most ? k : NO_VALUE),
      });
    });
  };

  return [
    ['whole', [span]],
    ['slice', [span, anything(1), ifBegins(2, characterAt)]],
    [
      'replace',
      [
        editedSpan,
        anything(1),
        ifBegins(2, ([cell, token]) => pool.text(cell).slice(0, pool.matches(cell, token).offsets.at(0))),
      ],
    ],
    ['each', [editedSpan, anything(1), ifBegins(2, firstMatch)]],
    ...STEPS.map((step) => [step, [widerSpan, anything(1), ordinal(step)]] as const),
    ['trim', [widerSpan]],
  ];
}

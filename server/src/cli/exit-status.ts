export const EXIT = { success: 0, negative: 1, badInput: 2, unknown: 3 } as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

export const VERDICT_STATUS = {
  found: EXIT.success,
  holds: EXIT.success,
  none: EXIT.negative,
  fails: EXIT.negative,
  unknown: EXIT.unknown,
} as const;

const WORST_FIRST = [EXIT.badInput, EXIT.unknown, EXIT.negative];

export function worstStatus(statuses: readonly ExitStatus[]): ExitStatus {
  return WORST_FIRST.find((status) => statuses.includes(status)) ?? EXIT.success;
}

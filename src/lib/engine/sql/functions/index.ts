import { ARITHMETIC_FUNCTIONS } from './arithmetic';
import type { SqlFunction } from './call-site';
import { CLOCK_FUNCTIONS } from './clock';
import { COMPARISON_FUNCTIONS } from './comparison';
import { CONDITIONAL_FUNCTIONS } from './conditional';
import { LOGIC_FUNCTIONS } from './logic';
import { ROUNDING_FUNCTIONS } from './rounding';

/** Every scalar function and operator, by family. */
export const FUNCTION_FAMILIES: Record<string, SqlFunction[]> = {
  Logic: LOGIC_FUNCTIONS,
  Comparison: COMPARISON_FUNCTIONS,
  Arithmetic: ARITHMETIC_FUNCTIONS,
  Conditions: CONDITIONAL_FUNCTIONS,
  Rounding: ROUNDING_FUNCTIONS,
  'The clock': CLOCK_FUNCTIONS,
};

let byName: Map<string, SqlFunction> | undefined;

function table(): Map<string, SqlFunction> {
  byName ??= new Map(
    Object.values(FUNCTION_FAMILIES)
      .flat()
      .flatMap((entry) => [entry.name, ...(entry.aliases ?? [])].map((name) => [name, entry] as const)),
  );
  return byName;
}

/** The name is in capitals. */
export function findFunction(name: string): SqlFunction | undefined {
  return table().get(name);
}

export function functionNames(): string[] {
  return [...table().keys()];
}

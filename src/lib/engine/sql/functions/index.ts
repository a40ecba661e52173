import { ARITHMETIC_FUNCTIONS } from './arithmetic';
import { ARRAY_FUNCTIONS } from './arrays';
import type { SqlFunction } from './call-site';
import { CLOCK_FUNCTIONS } from './clock';
import { COLLECTION_FUNCTIONS } from './collections';
import { COMPARISON_FUNCTIONS } from './comparison';
import { CONDITIONAL_FUNCTIONS } from './conditional';
import { encodingFunctions } from './encodings';
import { JSON_FUNCTIONS } from './json';
import { LOGIC_FUNCTIONS } from './logic';
import { mathFunctions } from './math';
import { PATTERN_FUNCTIONS } from './patterns';
import { ROUNDING_FUNCTIONS } from './rounding';
import { SEARCHING_FUNCTIONS } from './searching';
import { STRING_FUNCTIONS } from './strings';
import { timeFieldFunctions } from './time-fields';
import { TIME_TEXT_FUNCTIONS } from './time-text';

/** Every scalar function and operator, by family. */
export function functionFamilies(): Record<string, SqlFunction[]> {
  return {
    Conditions: [...LOGIC_FUNCTIONS, ...COMPARISON_FUNCTIONS, ...CONDITIONAL_FUNCTIONS],
    Numbers: [...ARITHMETIC_FUNCTIONS, ...ROUNDING_FUNCTIONS, ...mathFunctions()],
    Time: [...CLOCK_FUNCTIONS, ...timeFieldFunctions(), ...TIME_TEXT_FUNCTIONS],
    Strings: [...STRING_FUNCTIONS, ...SEARCHING_FUNCTIONS],
    Patterns: PATTERN_FUNCTIONS,
    'Encodings and hashes': encodingFunctions(),
    Collections: [...COLLECTION_FUNCTIONS, ...ARRAY_FUNCTIONS],
    JSON: JSON_FUNCTIONS,
  };
}

let byName: Map<string, SqlFunction> | undefined;

function table(): Map<string, SqlFunction> {
  byName ??= new Map(
    Object.values(functionFamilies())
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

import { isNumeric, isTimestamp, type DataType } from './types';
import type { Value } from './value';

export function mayBeLarge(type: DataType): boolean {
  return !isNumeric(type) && !isTimestamp(type) && type.kind !== 'BOOLEAN';
}

/** About what a value takes up in memory, with the reference to it. */
export function roughBytes(value: Value): number {
  if (typeof value === 'string') return 16 + value.length;
  if (typeof value !== 'object' || value === null) return 8;
  if (value instanceof Uint8Array) return 72 + value.length;
  if (!Array.isArray(value)) return 'value' in value ? 32 + roughBytes(value.value) : 72;
  let bytes = 24;
  for (const item of value) bytes += roughBytes(item);
  return bytes;
}

export const GENERATORS = new Map();

export function pairsOf() {
  return [];
}

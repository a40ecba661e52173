import { notSimulated } from '../../problem';
import { quoted } from '../../values/text';

/** A number keeps its digits and an object the order of its members, which JSON.parse would lose. */
export type JsonNode = null | boolean | string | { digits: string } | JsonNode[] | Map<string, JsonNode>;

const DEEPEST_NESTING = 1000;

/** Undefined for text that is not JSON. */
export function parseJson(text: string): JsonNode | undefined {
  try {
    JSON.parse(text);
  } catch {
    return undefined;
  }
  // The text is valid, so commas and colons say nothing more. An open object is a list of names and values.
  const open: JsonNode[][] = [[]];
  for (const [token] of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}]+/g)) {
    if (token === '[' || token === '{') {
      if (open.push([]) > DEEPEST_NESTING) return undefined;
      continue;
    }
    const node = token === ']' || token === '}' ? close(open.pop()!, token) : scalar(token);
    open.at(-1)!.push(node);
  }
  return open[0][0];
}

function scalar(token: string): JsonNode {
  return /^[-\d]/.test(token) ? { digits: token } : (JSON.parse(token) as JsonNode);
}

function close(items: JsonNode[], bracket: string): JsonNode {
  if (bracket === ']') return items;
  const members = new Map<string, JsonNode>();
  for (let index = 0; index < items.length; index += 2) members.set(items[index] as string, items[index + 1]);
  return members;
}

export function isScalar(node: JsonNode): boolean {
  return !Array.isArray(node) && !(node instanceof Map);
}

export function printJson(node: JsonNode): string {
  if (Array.isArray(node)) return `[${node.map(printJson).join(',')}]`;
  if (node instanceof Map) {
    return `{${[...node].map(([name, value]) => `${JSON.stringify(name)}:${printJson(value)}`).join(',')}}`;
  }
  return typeof node === 'object' && node !== null ? node.digits : JSON.stringify(node);
}

/** A member's name, an element's index, or every child. */
type Step = string | number | { every: true };

export interface JsonPath {
  /** A lax path that leads nowhere is empty. A strict one, the default, is an error. */
  isLax: boolean;
  steps: Step[];
}

const STEP = /\.?\[\s*(?:(-?\d+)|'([^']*)'|"([^"]*)"|\*)\s*\]|\.\*|\.([^.[\s(]+)/gy;

export function parseJsonPath(text: string): JsonPath {
  const [, mode = '', path] = /^(?:(lax|strict)\s+)?(.*)$/is.exec(text.trim())!;
  const rest = path.startsWith('$') ? path.slice(1) : `.${path}`;
  const matches = [...rest.matchAll(STEP)];
  if (matches.map(([whole]) => whole).join('') !== rest) {
    throw notSimulated(
      `The JSON path ${quoted(text)}`,
      undefined,
      'Build it from $, .name, [index] and [*].',
    );
  }
  const steps = matches.map(([, index, single, double, bare]): Step => {
    return index === undefined ? (single ?? double ?? bare ?? { every: true }) : Number(index);
  });
  return { isLax: mode.toLowerCase() === 'lax', steps };
}

function children(node: JsonNode, step: Step): JsonNode[] {
  if (Array.isArray(node)) {
    if (typeof step === 'object') return node;
    const element = typeof step === 'number' ? node.at(step) : undefined;
    return element === undefined ? [] : [element];
  }
  if (!(node instanceof Map)) return [];
  if (typeof step === 'object') return [...node.values()];
  return typeof step === 'string' && node.has(step) ? [node.get(step) as JsonNode] : [];
}

/** A path with a wildcard gives an array of all that it finds. */
export function followPath(root: JsonNode, { steps }: JsonPath): JsonNode | undefined {
  let nodes = [root];
  for (const step of steps) nodes = nodes.flatMap((node) => children(node, step));
  return steps.some((step) => typeof step === 'object') ? nodes : nodes[0];
}

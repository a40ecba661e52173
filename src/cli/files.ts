import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { UsageError } from './command';

export const STANDARD_INPUT = '-';

const REASONS = new Map([
  ['ENOENT', 'there is no such file. Check its name and folder.'],
  ['EISDIR', 'it is a folder. Name a file in it.'],
  ['EACCES', 'permission is denied. Check who may read it.'],
]);

export async function readText(path: string): Promise<string> {
  let bytes: Buffer;
  try {
    bytes = path === STANDARD_INPUT ? await buffer(process.stdin) : await readFile(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot read '${path}': ${REASONS.get(code ?? '') ?? message}`);
  }
  // Windows tools write UTF-16, and mark it so.
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString('utf16le');
  if (bytes.includes(0)) throw new UsageError(`Cannot read '${path}': it is not text. Save it as UTF-8.`);
  return bytes.toString('utf8');
}

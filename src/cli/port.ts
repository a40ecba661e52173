import { UsageError } from './command';

export const HOST = '127.0.0.1';
export const DEFAULT_PORT = 4173;

/** The port that the environment asks for, if any. */
export function chosenPort(): number | undefined {
  const text = process.env.PORT;
  if (!text) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UsageError(`PORT cannot be '${text}'. Give a number up to 65535, as in PORT=8080.`);
}

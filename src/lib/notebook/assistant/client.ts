import { wrap, type Remote } from 'comlink';
import type { tasks } from './tasks';

interface Connection {
  worker: Worker;
  remote: Remote<typeof tasks>;
  lost: Promise<never>;
}

let connection: Connection | undefined;

/** Puts a question to the second worker, which starts on first use. Rejects if that fails or is ended. */
export function askAssistant<Answer>(
  ask: (remote: Connection['remote']) => Promise<Answer>,
): Promise<Answer> {
  connection ??= connect();
  return Promise.race([ask(connection.remote), connection.lost]);
}

/** Ends whatever it is doing. The next question starts another. */
export function stopAssistant(): void {
  connection?.worker.dispatchEvent(new Event('error'));
}

function connect(): Connection {
  const worker = new Worker(new URL('./assistant.worker.ts', import.meta.url), { type: 'module' });
  const lost = new Promise<never>((_, reject) => {
    worker.onerror = (): void => {
      worker.terminate();
      connection = undefined;
      reject(new Error('A part of the page stopped or could not be loaded. Try again.'));
    };
  });
  return { worker, remote: wrap<typeof tasks>(worker), lost };
}

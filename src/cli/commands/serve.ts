import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EXIT, UsageError, type Command } from '../command';
import type { Terminal } from '../output/terminal';
import { chosenPort, DEFAULT_PORT, HOST } from '../port';
import { createSiteServer } from '../site-server';

const PORTS_TRIED = 20;

export const serveCommand: Command = {
  summary: 'Serve the lessons and the playground on this machine.',
  help: `Usage: tideline serve

Serves the site on ${HOST} until it is stopped with Ctrl+C.
PORT chooses the port. Without it, the first free one from ${DEFAULT_PORT} is used.`,
  run,
};

async function run(args: string[], terminal: Terminal): Promise<number> {
  if (args.length > 0) throw new UsageError('serve takes no arguments. To choose the port, set PORT.');
  // This code runs as dist/cli.js, and the site is built beside that folder.
  const site = fileURLToPath(new URL('../build', import.meta.url));
  if (!existsSync(join(site, 'index.html'))) {
    throw new UsageError('This copy has no built site. Install it again, and allow its scripts to run.');
  }
  const server = createSiteServer(site);
  await listen(server, chosenPort());
  terminal.print(`Tideline is at http://${HOST}:${(server.address() as AddressInfo).port}/`);
  return EXIT.ok;
}

/** A port that was asked for is kept. The default gives way to the next free one. */
async function listen(server: Server, chosen: number | undefined): Promise<void> {
  for (let port = chosen ?? DEFAULT_PORT; ; port++) {
    try {
      await once(server.listen(port, HOST), 'listening');
      return;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'EADDRINUSE' && chosen === undefined && port < DEFAULT_PORT + PORTS_TRIED) continue;
      const reason = code === 'EADDRINUSE' ? 'it is in use' : message;
      throw new UsageError(`Cannot serve on port ${port}: ${reason}. Choose another, as in PORT=8080.`);
    }
  }
}

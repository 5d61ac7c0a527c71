import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { EXIT, parseArguments, usageError, type Command } from '../command';
import { startServer } from '../serve/server';

/** A browser keeps its database and its list of recent folders for each port, so the port should not change. */
const DEFAULT_PORT = 8430;
const SITE_FOLDER = 'site';

const HELP = `Usage: tickerlens serve [--port PORT]

Serves the page on this computer, with a relay that lets it reach Yahoo, NSE, BSE and Tiingo.
Ctrl-C ends it.

  --port PORT           the port on 127.0.0.1 (default ${DEFAULT_PORT}; 0 for any free one)`;

export const command: Command = {
  help: HELP,
  async run(args) {
    const { values, positionals } = parseArguments(args, { port: { type: 'string', default: String(DEFAULT_PORT) } });
    if (positionals.length > 0) throw usageError('This command takes no folder. Open one in the page.');
    const port = Number(values.port);
    if (!/^\d+$/.test(values.port) || port > 65_535)
      throw usageError(`--port takes a number up to 65535, not "${values.port}".`);
    const server = await startServer({ port, folder: fileURLToPath(new URL(SITE_FOLDER, import.meta.url)) });
    process.stdout.write(`Tickerlens is at ${server.url}\n`);
    await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
    server.close();
    return EXIT.done;
  },
};

import { openDirectory } from '#open-directory';
import { sampleFeeds } from '../../engine/sample/feeds';
import { writeSampleFolder } from '../../engine/sample/folder';
import { simulateMarket } from '../../engine/sample/market';
import { EXIT, onlyFolder, parseArguments, type Command } from '../command';

const HELP = `Usage: tickerlens sample FOLDER [--feeds FOLDER]

Writes a MetaStock folder of fictional companies, with prices from 2016 to 2025. It is the same every time.

  --feeds FOLDER   Also write their sectors, fundamentals, splits, dividends, currencies and portfolios there,
                   as feed files numbered in the order in which they load`;

export const command: Command = {
  help: HELP,
  async run(args) {
    const { values, positionals } = parseArguments(args, { feeds: { type: 'string' } });
    const market = simulateMarket();
    await writeSampleFolder(await openDirectory(onlyFolder(positionals), { create: true }), market);
    if (values.feeds === undefined) return EXIT.done;
    const directory = await openDirectory(values.feeds, { create: true });
    for (const [position, { feed, text }] of sampleFeeds(market).entries()) {
      await directory.write(`${String(position + 1).padStart(2, '0')}-${feed}.txt`, new TextEncoder().encode(text));
    }
    return EXIT.done;
  },
};

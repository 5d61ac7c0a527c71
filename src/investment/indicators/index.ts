import { type LibraryPart, messages, wholeMessages } from '../../vision';
import { activityValues } from './activity';
import { crossingValues } from './crossings';
import { spanValues } from './spans';
import { indicatorValues } from './values';

/** Each reads the bars up to `^date`, so it works under `asOf:`, `lag:` and `evaluate:`. */
export const indicatorMessages: LibraryPart[] = [
  messages('Security', { ...indicatorValues, ...spanValues, ...activityValues }),
  wholeMessages('Security', crossingValues),
];

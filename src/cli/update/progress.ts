import type { UpdateJob, UpdateProgress } from '../../quotes/update/types';
import { printable } from '../../tables/write/aligned-text';

const CLEAR_LINE = '\r\x1b[K';
const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Shows progress on a terminal, and turns the first Ctrl-C into a Stop. A second one ends the program as usual. */
export async function withProgressAndStop<Result>(work: (job: UpdateJob) => Promise<Result>): Promise<Result> {
  const { stderr } = process;
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  const onProgress = ({ done, total, detail = '' }: UpdateProgress): void => {
    const line = `${Math.floor((100 * done) / total)}% ${printable(detail)}`;
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    return await work({ signal: stopper.signal, onProgress: stderr.isTTY ? onProgress : undefined });
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    if (stderr.isTTY) stderr.write(CLEAR_LINE);
  }
}

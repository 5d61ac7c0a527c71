import { TickerlensError } from '../../common/errors';
import { splitLines } from '../../vision/text/parsing';
import type { Call, Listener, Reply } from './calls';
import { MAX_INCLUDE_DEPTH, MAX_REQUEST_LENGTH } from './limits';

export const PROMPT = 'V> ';

/** Collects lines into requests and obeys the `?` commands, as batchvision does. */
export class Batch {
  /** Whether any request has failed or warned. */
  hasFailed = false;
  private readonly perform: (call: Call, listener: Listener) => Promise<Reply>;
  private readonly listener: Listener;
  private request = '';
  private lastRequest = '';
  private lastSeconds = 0;
  private isEchoing = false;
  private isOverlong = false;

  constructor(perform: Batch['perform'], listener: Listener) {
    this.perform = perform;
    this.listener = (stream, text) => {
      this.hasFailed ||= stream === 'warning';
      listener(stream, text);
    };
  }

  /** Whether there is text that no `?g` has ended yet. */
  get hasPendingText(): boolean {
    return this.request.trim() !== '';
  }

  discard(): void {
    this.request = '';
    this.isOverlong = false;
  }

  /** Takes one line, without its end. False once the input has asked to quit. */
  async accept(line: string, depth = 0): Promise<boolean> {
    if (this.isEchoing) this.print(`${line}\n`);
    if (line.trimEnd() === 'QUIT') return false;
    try {
      if (line.startsWith('??')) return await this.include(line.slice(2).trim(), depth + 1);
      if (line.startsWith('?')) await this.obey(line);
      else if (this.request.length + line.length < MAX_REQUEST_LENGTH) this.request += `${line}\n`;
      else this.isOverlong = true;
    } catch (error) {
      if (!(error instanceof TickerlensError)) throw error;
      this.listener('warning', `>>> ${error.message} <<<\n`);
    }
    return true;
  }

  private async obey(line: string): Promise<void> {
    const letter = line[1] === 'S' ? 'S' : line[1]?.toLowerCase();
    switch (letter) {
      case 'g':
        return this.run(this.takeRequest());
      case 'l':
        return this.run(this.lastRequest);
      case 'r':
        return this.run(this.takeRequest(), Number(/\d+/.exec(line)?.[0] ?? 1));
      case 'c':
        return void (await this.call({ kind: 'check', source: this.takeRequest() }));
      case 'e':
        this.isEchoing = !this.isEchoing;
        return this.print(`Echo Input turned ${this.isEchoing ? 'On' : 'Off'}\n`);
      case 'f':
        return this.discard();
      case 's':
        return this.print(`${this.request}\n`);
      case 'S':
        return this.print(`${this.lastRequest}\n`);
      case 't':
        return this.print(`Execution Statistics:\n  elapsed time: ${this.lastSeconds.toFixed(6)} seconds\n`);
      default:
        throw new TickerlensError(
          'usage',
          `${line.slice(0, 2)} is not a command. Use ?g ?c ?e ?f ?l ?r ?s ?S ?t or ??`,
        );
    }
  }

  private takeRequest(): string {
    const { request, isOverlong } = this;
    this.discard();
    if (isOverlong) throw new TickerlensError('limit', `A request may have at most ${MAX_REQUEST_LENGTH} characters`);
    return (this.lastRequest = request);
  }

  /** Runs a request. A failure ends the repeats. */
  async run(source: string, times = 1): Promise<void> {
    const start = performance.now();
    for (let left = times; left > 0; left--) {
      if ((await this.call({ kind: 'run', source })).failure) break;
    }
    this.lastSeconds = (performance.now() - start) / 1000;
  }

  private async include(path: string, depth: number): Promise<boolean> {
    if (depth > MAX_INCLUDE_DEPTH) {
      throw new TickerlensError('limit', `Files read with ?? may nest at most ${MAX_INCLUDE_DEPTH} deep`);
    }
    const { value = '' } = await this.call({ kind: 'read', path });
    for (const line of splitLines(value as string)) {
      if (!(await this.accept(line, depth))) return false;
    }
    return true;
  }

  /** A request that printed anything ends with one more line end. A syntax error counts as printing. */
  private async call(call: Call): Promise<Reply> {
    let hasPrinted = false;
    const listener: Listener = (stream, text) => {
      hasPrinted ||= stream === 'output';
      this.listener(stream, text);
    };
    const reply = await this.perform(call, listener);
    const { failure } = reply;
    this.hasFailed ||= failure !== undefined;
    if (failure?.isSyntax) listener('output', failure.text);
    if (hasPrinted) this.print('\n');
    if (failure && !failure.isSyntax) listener('warning', failure.text);
    return reply;
  }

  private print(text: string): void {
    this.listener('output', text);
  }
}

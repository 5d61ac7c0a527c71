import { TickerlensError } from '../../common/errors';
import { MAX_INCLUDE_DEPTH, MAX_REQUEST_LENGTH } from './limits';

export const PROMPT = 'V> ';

/** What the `?` commands act on. */
export interface BatchSession {
  /** False when the request was stopped. */
  run(source: string): Promise<boolean>;
  check(source: string): Promise<void>;
  readFile(path: string): Promise<string>;
  print(text: string): void;
  complain(message: string): void;
}

/** Collects lines into requests and obeys the `?` commands, as batchvision does. */
export class Batch {
  private readonly session: BatchSession;
  private request = '';
  private lastRequest = '';
  private lastSeconds = 0;
  private isEchoing = false;
  private isOverlong = false;

  constructor(session: BatchSession) {
    this.session = session;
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
    if (this.isEchoing) this.session.print(`${line}\n`);
    if (line.trimEnd() === 'QUIT') return false;
    try {
      if (line.startsWith('??')) return await this.include(line.slice(2).trim(), depth + 1);
      if (line.startsWith('?')) await this.obey(line);
      else if (this.request.length + line.length < MAX_REQUEST_LENGTH) this.request += `${line}\n`;
      else this.isOverlong = true;
    } catch (error) {
      if (!(error instanceof TickerlensError)) throw error;
      this.session.complain(error.message);
    }
    return true;
  }

  private async obey(line: string): Promise<void> {
    const letter = line[1] === 'S' ? 'S' : line[1]?.toLowerCase();
    switch (letter) {
      case 'g':
        return this.run(this.takeRequest(), 1);
      case 'l':
        return this.run(this.lastRequest, 1);
      case 'r':
        return this.run(this.takeRequest(), Number(/\d+/.exec(line)?.[0] ?? 1));
      case 'c':
        return this.session.check(this.takeRequest());
      case 'e':
        this.isEchoing = !this.isEchoing;
        return this.session.print(`Echo Input turned ${this.isEchoing ? 'On' : 'Off'}\n`);
      case 'f':
        return this.discard();
      case 's':
        return this.session.print(`${this.request}\n`);
      case 'S':
        return this.session.print(`${this.lastRequest}\n`);
      case 't':
        return this.session.print(`Execution Statistics:\n  elapsed time: ${this.lastSeconds.toFixed(6)} seconds\n`);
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

  private async run(source: string, times: number): Promise<void> {
    const start = performance.now();
    for (let left = times; left > 0 && (await this.session.run(source)); left--);
    this.lastSeconds = (performance.now() - start) / 1000;
  }

  private async include(path: string, depth: number): Promise<boolean> {
    if (depth > MAX_INCLUDE_DEPTH) {
      throw new TickerlensError('limit', `Files read with ?? may nest at most ${MAX_INCLUDE_DEPTH} deep`);
    }
    const text = await this.session.readFile(path);
    for (const line of text.replace(/\r?\n$/, '').split(/\r?\n/)) {
      if (!(await this.accept(line, depth))) return false;
    }
    return true;
  }
}

import { TickerlensError } from '../../common/errors';

export interface Choice {
  /** What to give the option. */
  readonly value: string;
  /** What the example in the message then means. */
  readonly meaning: string;
}

/** A file can be read in several ways. Each face adds how its users set `option`. */
export class AmbiguityError extends TickerlensError {
  readonly option: string;
  /** Empty when the answer is free text. */
  readonly choices: readonly Choice[];

  constructor(message: string, option: string, choices: readonly Choice[] = []) {
    super('ambiguous', message);
    this.option = option;
    this.choices = choices;
  }
}

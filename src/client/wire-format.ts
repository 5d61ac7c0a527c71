// The prompt protocol has no way to pass data, and output that holds "V> " looks like its end. So a Connection adds
// one command: `?j` and a call as JSON. The answer is lines of JSON, the last of them the reply, and then the prompt.
import { PROMPT } from '../engine/console/batch';
import type { Call, Listener, Reply } from '../engine/console/calls';

export const CALL_COMMAND = '?j ';
export const PROTOCOL_VERSION = 1;

/** Ctrl-C on a line of its own stops the sender's requests. */
export const INTERRUPT = '\x03';

export type Answer = { readonly heard: Parameters<Listener> } | { readonly reply: Reply };

export const encodeCall = (call: Call): string =>
  `${CALL_COMMAND}${JSON.stringify({ version: PROTOCOL_VERSION, call })}\n`;
export const encodeAnswer = (answer: Answer): string => `${JSON.stringify(answer)}\n`;

/** Undefined for other text, such as the greeting of a remote shell. */
export function decodeAnswer(line: string): Answer | undefined {
  let start = 0;
  while (line.startsWith(PROMPT, start)) start += PROMPT.length;
  const text = line.slice(start);
  return /^\{"(heard|reply)":/.test(text) ? (JSON.parse(text) as Answer) : undefined;
}

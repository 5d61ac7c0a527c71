import * as v from 'valibot';
import { CALL_COMMAND, PROTOCOL_VERSION } from '../../client/wire-format';
import { TickerlensError } from '../../common/errors';
import type { Call } from '../../engine/console/calls';

const text = v.optional(v.string());
const flag = v.optional(v.boolean());
const date = v.union([v.string(), v.number()]);

const extractRequest = v.object({
  orientation: v.picklist(['EI', 'IE', 'ET', 'TE', 'IT', 'TI']),
  entityType: v.string(),
  entity: text,
  entities: v.optional(v.array(v.string())),
  entityExpression: text,
  items: v.array(v.string()),
  date: v.optional(date),
  dates: v.optional(v.array(date)),
  currency: text,
  rowLabels: flag,
  columnLabels: flag,
  scalarLabel: flag,
});

const surroundings = { date: text, currency: text, timeout: v.nullish(v.number(), Infinity) };

const callSchema = v.variant('kind', [
  v.object({ kind: v.literal('run'), source: v.string(), ...surroundings }),
  v.object({ kind: v.literal('include'), path: v.string(), ...surroundings }),
  v.object({ kind: v.literal('extract'), request: extractRequest, ...surroundings }),
]);

/** Reads what `encodeCall` wrote. */
export function decodeCall(line: string): Call {
  const { version, call } = JSON.parse(line.slice(CALL_COMMAND.length)) as { version: unknown; call: unknown };
  if (version !== PROTOCOL_VERSION) {
    throw new TickerlensError(
      'version',
      `The client speaks protocol ${String(version)} and this session ${PROTOCOL_VERSION}. Update the older one.`,
    );
  }
  const result = v.safeParse(callSchema, call);
  if (result.success) return result.output;
  throw new TickerlensError('invalid', `${v.getDotPath(result.issues[0]) ?? 'The call'}: ${result.issues[0].message}`);
}

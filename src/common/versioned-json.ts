import { getDotPath, safeParse, type GenericSchema } from 'valibot';
import { messageOf, TickerlensError } from './errors';

/** How one kind of stored JSON object is checked. */
export interface JsonFormat<Value> {
  /** The `formatVersion` that this release writes, and the newest that it reads. */
  readonly version: number;
  readonly schema: GenericSchema<unknown, Value>;
}

export function encodeVersionedJson<Value extends object>(
  format: JsonFormat<Value>,
  value: Value,
): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(`${JSON.stringify({ formatVersion: format.version, ...value })}\n`);
}

/** `name` tells the user which file is meant when it is damaged or too new. */
export function decodeVersionedJson<Value>(format: JsonFormat<Value>, bytes: Uint8Array, name: string): Value {
  const damaged = (reason: string): TickerlensError => new TickerlensError('invalid', `${name} is damaged: ${reason}.`);
  let stored: { formatVersion?: unknown } | null;
  try {
    stored = JSON.parse(new TextDecoder().decode(bytes)) as typeof stored;
  } catch (error) {
    throw damaged(`it is not JSON (${messageOf(error)})`);
  }
  const version = stored?.formatVersion;
  if (typeof version !== 'number') throw damaged('it has no formatVersion');
  if (version > format.version) {
    throw new TickerlensError(
      'version',
      `${name} has format version ${version}, and this Tickerlens reads up to ${format.version}. Update Tickerlens to open it.`,
    );
  }
  const result = safeParse(format.schema, stored);
  if (result.success) return result.output;
  throw damaged(`${getDotPath(result.issues[0]) ?? 'its content'}: ${result.issues[0].message}`);
}

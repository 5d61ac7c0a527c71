// A worker that is evaluating hears no messages, and a static host does not send the headers that shared memory needs.
// But it can read a file synchronously. So each job gets a one-byte file in the browser's own storage, and Stop deletes it.
import { storedFileOf } from '../../storage/adapters/browser-file';
import { HandleDirectory } from '../../storage/adapters/handle-directory';

const FLAGS_FOLDER = 'stop-flags';

export interface StopFlag {
  /** Goes to the worker, for `isRaised`. */
  readonly file: File;
  raise(): void;
  /** Call when the job has ended. */
  release(): void;
}

export function isRaised(file: File): boolean {
  try {
    storedFileOf(file).readSync();
    return false;
  } catch {
    return true;
  }
}

/** The lowest number that no open tab has. Reusing numbers lets a new tab clear what a closed one left. */
async function claimTabNumber(candidate = 0): Promise<number> {
  const claimed = await new Promise<boolean>((resolve, reject) => {
    const holdForGood = (lock: Lock | null): Promise<never> | undefined => {
      resolve(lock !== null);
      return lock ? new Promise(() => undefined) : undefined;
    };
    navigator.locks.request(`${FLAGS_FOLDER}:${candidate}`, { ifAvailable: true }, holdForGood).catch(reject);
  });
  return claimed ? candidate : claimTabNumber(candidate + 1);
}

async function openOwnFolder(): Promise<HandleDirectory> {
  const flags = await new HandleDirectory(await navigator.storage.getDirectory()).createSubdirectory(FLAGS_FOLDER);
  const name = String(await claimTabNumber());
  await flags.remove(name);
  return flags.createSubdirectory(name);
}

export class StopFlags {
  readonly #folder = openOwnFolder();
  readonly #spares: StopFlag[] = [];
  #count = 0;
  #refilling = false;

  constructor() {
    this.#refill();
  }

  /** Undefined where the browser has no storage: such a job hears of Stop only when it next waits. */
  async take(): Promise<StopFlag | undefined> {
    const flag = this.#spares.pop() ?? (await this.#create().catch(() => undefined));
    this.#refill();
    return flag;
  }

  /** Keeps one ready, so that starting a job does not wait for storage. */
  #refill(): void {
    if (this.#spares.length > 0 || this.#refilling) return;
    this.#refilling = true;
    this.#create()
      .then((flag) => this.#spares.push(flag))
      .catch(() => undefined)
      .finally(() => (this.#refilling = false));
  }

  async #create(): Promise<StopFlag> {
    const name = String(this.#count++);
    const folder = await this.#folder;
    await folder.write(name, new Uint8Array(1));
    let raised = false;
    const flag: StopFlag = {
      file: await (await folder.handle.getFileHandle(name)).getFile(),
      raise() {
        raised = true;
        folder.remove(name).catch(() => undefined);
      },
      release: () => void (raised || this.#spares.push(flag)),
    };
    return flag;
  }
}

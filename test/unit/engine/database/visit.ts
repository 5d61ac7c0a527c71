import { Database } from '../../../../src/engine/database/database';
import { Persistence } from '../../../../src/engine/database/persistence';
import { makeDesk } from '../../investment/support';

/** A new workspace on a database, as a new tab or process has. */
export function visit(directory, space?: string) {
  const desk = makeDesk();
  const [database, persistence] = [desk.workspace.part(Database), desk.workspace.part(Persistence)];
  database.use(directory, space);

  async function save(source = '', request = {}) {
    await desk.ask(source);
    return persistence.save(request);
  }

  return { ...desk, database, persistence, save };
}

import type { Job } from '../../common/job';
import { Session } from '../../vision';
import type { Workspace } from '../workspace';

class Holder {
  readonly session = new Session();
}

export const sessionOf = async (workspace: Workspace, _job?: Job): Promise<Session> => workspace.part(Holder).session;

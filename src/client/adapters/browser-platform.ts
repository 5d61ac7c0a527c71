import { TickerlensError } from '../../common/errors';
import type * as NodePlatform from './node-platform';

const refusing = (what: string) => (): never => {
  throw new TickerlensError('usage', `A browser cannot ${what}. Use Connection.open or Connection.overWorker.`);
};

export const grantFiles: typeof NodePlatform.grantFiles = refusing('grant paths');
export const childTransport: typeof NodePlatform.childTransport = refusing('start a process');
export const socketTransport: typeof NodePlatform.socketTransport = refusing('open a socket');

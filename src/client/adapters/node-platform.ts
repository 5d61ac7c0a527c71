// What a Connection can do under Node only. `browser-platform.ts` has the same exports.
export { nodeFiles as grantFiles } from '../../vision/files/adapters/node-files';
export { childTransport, socketTransport } from './stream-transport';

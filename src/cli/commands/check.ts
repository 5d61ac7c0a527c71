import { usageError, type Command } from '../command';

export const command: Command = {
  help: 'This command is not built yet.',
  run: () => Promise.reject(usageError('This command is not built yet.')),
};

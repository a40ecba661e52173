import { UsageError, type Command } from '../command';

export const exportCommand: Command = {
  summary: 'Write a notebook as a script and data files for real Flink.',
  help: 'Usage: tideline export FILE --out DIR',
  run: () => Promise.reject(new UsageError('Exporting is not built yet.')),
};

import { Command, CommanderError } from 'commander';
import { InputError, messageOf } from '@core/errors';
import { startPool } from '@main/workers/create-pool';
import { description, version } from '../../package.json';

/** Each file in commands/ adds the command of its name. It imports what is heavy inside its action, so that help comes fast. */
const commands = import.meta.glob<{ default: (program: Command) => void }>('./commands/*.ts');

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  console.error(`halftone: ${messageOf(error)}`);
  if (process.env.HALFTONE_DEBUG && !(error instanceof InputError)) console.error(error);
  return 1;
}

async function run(name: string | undefined): Promise<void> {
  const named = name === 'desktop' ? undefined : commands[`./commands/${name}.ts`];
  // The threads start while the command's code loads.
  if (named) startPool();
  const program = new Command('halftone')
    .description(description)
    .version(version)
    .enablePositionalOptions()
    .showHelpAfterError('Add --help for the usage.')
    .exitOverride();
  for (const load of named ? [named] : Object.values(commands)) (await load()).default(program);
  await program.parseAsync();
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit(0));
run(process.argv[2]).catch((error: unknown) => (process.exitCode = exitCodeOf(error)));

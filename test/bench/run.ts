import path from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { messageOf } from '@core/errors';
import type { Scenario } from './support/bench';
import { printRows, rowOf, TARGETS } from './support/report';
import { Round, type Measured } from './support/round';

const ORDER = Object.keys(TARGETS);
const rank = (name: string): number => (ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length);

const scenarios = new Map(
  Object.entries(import.meta.glob<{ default: Scenario }>('./scenarios/*.ts'))
    .map(([file, load]) => [path.basename(file, '.ts'), load] as const)
    .sort(([a], [b]) => rank(a) - rank(b)),
);

async function main(names: string[], options: { data?: string; json?: boolean; rounds: number }, command: Command) {
  const unknown = names.find((name) => !scenarios.has(name));
  if (unknown) command.error(`There is no scenario ${unknown}.`, { exitCode: 2 });
  // npm runs scripts in the project's root; the path is meant from where the user typed the command.
  const data = options.data && path.resolve(process.env.INIT_CWD ?? '.', options.data);
  const results = new Map<string, Measured[]>(
    (names.length > 0 ? names : [...scenarios.keys()]).map((name) => [name, []]),
  );
  for (let count = 1; count <= options.rounds; count++) {
    const round = new Round(`Round ${count} of ${options.rounds}`, data);
    for (const [name, measured] of results) {
      try {
        measured.push(await round.measure(name, (await scenarios.get(name)()).default));
      } catch (error) {
        console.error(`${name} failed: ${messageOf(error)}`);
        results.delete(name);
        process.exitCode = 1;
      }
    }
  }
  const rows = [...results].map(([name, rounds]) => rowOf(name, rounds));
  if (options.json) console.log(JSON.stringify(rows.map(({ notes, ...row }) => ({ ...notes, ...row }))));
  else printRows(rows);
}

function positive(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1.');
  return Number(text);
}

void new Command('npm run bench --')
  .argument('[scenario...]', [...scenarios.keys()].join(', '))
  .option('--data <folder>', 'a study; its largest series is used (default: the demo study)')
  .option('--rounds <count>', 'how often each side takes its turn', positive, 3)
  .option('--json', 'print [{scenario, ours, peer, ratio}], with times in milliseconds, spreads and notes')
  .action(main)
  .parseAsync();

import { type Command, Option } from 'commander';
import { wholeNumber } from '../flags.ts';
import type { SweepFlags } from '../sweep/sweep.ts';

/** The code is loaded on demand, so that YAML and the schemas cost other commands nothing. */
export function addSweep(program: Command): void {
  program
    .command('sweep <PLAN>')
    .description('run circuits × strategies × options, keep each result, and report')
    .option('--out <DIR>', 'the folder for the results and the report (default: beside PLAN, as NAME.results)')
    .addOption(
      new Option('--via <WHAT>', 'run the jobs here, through GNU Parallel, or as a Slurm job array')
        .choices(['local', 'parallel', 'slurm'])
        .default('local'),
    )
    .option(
      '-j, --jobs <N>',
      'how many jobs run at once (default: as many as the cores allow)',
      wholeNumber(1, 2 ** 16),
    )
    .option('--sshlogin <HOSTS>', "GNU Parallel's hosts, separated by commas")
    .option('--sshloginfile <FILE>', "GNU Parallel's list of hosts")
    .option('--dry-run', 'print what would be run, and run nothing')
    .option('--report', 'report on the results that are there, and run nothing')
    .option('--json', 'print one JSON object and nothing else')
    .action(async (plan: string, flags: SweepFlags) => (await import('../sweep/sweep.ts')).sweep(plan, flags));
  program
    .command('sweep-job <DIR> <ID>', { hidden: true })
    .description('run one job of a sweep, as GNU Parallel and Slurm do')
    .action(async (folder: string, id: string) => (await import('../sweep/run-job.ts')).runStoredJob(folder, id));
}

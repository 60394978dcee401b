import { Command } from 'commander';
import { description, version } from '../package.json';
import { BUILDING_COMMANDS } from './commands/building';
import { OPERATING_COMMANDS } from './commands/operating';
import { PLAYING_COMMANDS } from './commands/playing';
import { Subcommand } from './subcommand';

/** Runs the command that the process's arguments name. `further` holds more commands, under their headings in the help. */
export async function runProgram(further: Record<string, Subcommand[]> = {}): Promise<void> {
  const groups = {
    'To play:': PLAYING_COMMANDS,
    'To run the game on a network:': OPERATING_COMMANDS,
    'To build:': BUILDING_COMMANDS,
    ...further,
  };
  const program = new Command('fheordle')
    .description(`${description}.`)
    .usage('<command> [flags]')
    .version(version, '-V, --version', 'Prints the version.')
    .helpOption('-h, --help', "Prints this help. After a command, it lists that command's flags and variables.")
    .helpCommand(false)
    .enablePositionalOptions()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .showHelpAfterError('For the commands, run: fheordle --help')
    .hook('preSubcommand', (_, command) => {
      if (command instanceof Subcommand) command.refuseFlagsKeptByNpm();
    });
  for (const [heading, commands] of Object.entries(groups))
    for (const command of commands) program.addCommand(command.helpGroup(heading));
  await program.parseAsync();
}

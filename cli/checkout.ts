// This is the command `fheordle` as a checkout has it, with the commands that need the sources and their tools.

import { DEVELOPING_COMMANDS } from './commands/developing';
import { runProgram } from './program';

await runProgram({ 'To work on the sources:': DEVELOPING_COMMANDS });

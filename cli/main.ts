// This is the command `fheordle` as the package has it.

import { runProgram } from './program';

await runProgram();

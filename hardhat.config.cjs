const { relative, sep } = require('node:path');
const { subtask } = require('hardhat/config');
const {
  TASK_COMPILE_GET_REMAPPINGS,
  TASK_COMPILE_SOLIDITY_GET_SOURCE_PATHS,
  TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD,
  TASK_COMPILE_SOLIDITY_LOG_COMPILATION_ERRORS,
} = require('hardhat/builtin-tasks/task-names');

// Each FHE host has a build of its own: the game, with `@host/` standing for that host's folder and `@vendor/` for
// the one that it shares with its vendor's other versions.
const host = process.env.FHE_HOST || 'cofhe-v1';
const [vendor] = host.split('-');
subtask(TASK_COMPILE_GET_REMAPPINGS).setAction(async () => ({
  '@host/': `contracts/hosts/${host}/`,
  '@vendor/': `contracts/hosts/${vendor}/`,
}));
subtask(TASK_COMPILE_SOLIDITY_GET_SOURCE_PATHS).setAction(async (args, _, runSuper) =>
  (await runSuper(args)).filter((path) => {
    // The files at the top of those folders come in by those names, and Hardhat allows a file one name.
    const [top, name, ...rest] = relative(args.sourcePath, path).split(sep);
    return top !== 'hosts' || ([host, vendor].includes(name) && rest.length > 1);
  }),
);

// The compiler comes from the `solc` package, so that a build downloads nothing.
subtask(TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD).setAction(async ({ solcVersion }) => ({
  compilerPath: require.resolve('solc/soljson.js'),
  isSolcJs: true,
  version: solcVersion,
  longVersion: solcVersion,
}));

// solc warns of any transient storage, which the ACL uses on purpose, and of a function that could be `view`, as
// the check of a decryption could on one host but not on another.
const EXPECTED_WARNINGS = ['2394', '2018'];
subtask(TASK_COMPILE_SOLIDITY_LOG_COMPILATION_ERRORS).setAction(({ output, ...rest }, _, runSuper) => {
  const errors = output.errors?.filter(({ errorCode }) => !EXPECTED_WARNINGS.includes(errorCode));
  return runSuper({ ...rest, output: { ...output, errors } });
});

/** @type {import('hardhat/config').HardhatUserConfig} */
module.exports = {
  solidity: {
    version: require('solc/package.json').version,
    // These leave the sources' hash out of a contract's code, which so stays the same when only a comment changes.
    settings: require('./contracts/settings.json'),
  },
  paths: { artifacts: `.cache/hardhat/${host}/artifacts`, cache: `.cache/hardhat/${host}/cache` },
};

const { relative, sep } = require('node:path');
const { subtask } = require('hardhat/config');
const {
  TASK_COMPILE_GET_REMAPPINGS,
  TASK_COMPILE_SOLIDITY_GET_SOURCE_PATHS,
  TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD,
  TASK_COMPILE_SOLIDITY_LOG_COMPILATION_ERRORS,
} = require('hardhat/builtin-tasks/task-names');

// Each FHE host has a build of its own: the game, with `@host/` standing for that host's folder, and no other host.
const host = process.env.FHE_HOST || 'cofhe-v1';
subtask(TASK_COMPILE_GET_REMAPPINGS).setAction(async () => ({ '@host/': `contracts/hosts/${host}/` }));
subtask(TASK_COMPILE_SOLIDITY_GET_SOURCE_PATHS).setAction(async (args, _, runSuper) =>
  (await runSuper(args)).filter((path) => {
    // The files at the top of a host's folder come in by `@host/`, and Hardhat allows a file one name.
    const [top, name, ...rest] = relative(args.sourcePath, path).split(sep);
    return top !== 'hosts' || (name === host && rest.length > 1);
  }),
);

// The compiler comes from the `solc` package, so that a build downloads nothing.
subtask(TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD).setAction(async ({ solcVersion }) => ({
  compilerPath: require.resolve('solc/soljson.js'),
  isSolcJs: true,
  version: solcVersion,
  longVersion: solcVersion,
}));

// solc warns of any transient storage, since it outlives a call. The ACL uses it for just that.
const TRANSIENT_STORAGE_WARNING = '2394';
subtask(TASK_COMPILE_SOLIDITY_LOG_COMPILATION_ERRORS).setAction(({ output, ...rest }, _, runSuper) => {
  const errors = output.errors?.filter(({ errorCode }) => errorCode !== TRANSIENT_STORAGE_WARNING);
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

const { subtask } = require('hardhat/config');
const {
  TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD,
  TASK_COMPILE_SOLIDITY_LOG_COMPILATION_ERRORS,
} = require('hardhat/builtin-tasks/task-names');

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
    settings: { evmVersion: 'cancun', optimizer: { enabled: true, runs: 1000 } },
  },
  paths: { artifacts: '.cache/artifacts', cache: '.cache/hardhat' },
};

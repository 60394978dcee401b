import { readArtifact } from '../../devnet/chain/hardhat';

const HEADING = '// Made by `npm run generate` from the compiled contracts.\n';

const MODULES: Record<string, Record<string, string>> = {
  'lib/chain/abis.ts': {
    answerTableAbi: 'AnswerTable',
    factoryAbi: 'FHEordleFactory',
    gameAbi: 'FHEordle',
    permitRevokerAbi: 'PermitRevoker',
  },
  'devnet/cofhe-v1/abis.ts': { aclAbi: 'ACL', taskManagerAbi: 'TaskManager' },
};

async function declaration([name, contract]: [string, string]): Promise<string> {
  const { abi } = await readArtifact(contract);
  const items = abi.map((item) => JSON.stringify(item, (key, value) => (key === 'internalType' ? undefined : value)));
  return `export const ${name} = [\n${items.map((item) => `  ${item},\n`).join('')}] as const;\n`;
}

/** The compiled contracts' ABIs, and the code of the doctor's probe, as typed modules, by path. */
export async function abiFiles(): Promise<Record<string, string>> {
  const files: Record<string, string> = {};
  for (const [path, contracts] of Object.entries(MODULES)) {
    const declarations = await Promise.all(Object.entries(contracts).map(declaration));
    files[path] = [HEADING, ...declarations].join('\n');
  }
  const { bytecode } = await readArtifact('HostProbe');
  files['lib/fhe/cofhe-v1/host-probe-code.ts'] = `${HEADING}\nexport const HOST_PROBE_CODE =\n  '${bytecode}';\n`;
  return files;
}

import type { Abi } from 'viem';
import { readArtifact } from '../../devnet/chain/builds';
import { CIRCUITS } from '../../lib/chain/blueprint';

const HEADING = '// Made by `npm run generate` from the compiled contracts.\n';

/** What CoFHE's own library can revert with. */
const COFHE_ERRORS = ['InvalidEncryptedInput', 'SecurityZoneOutOfBounds'];

const DEPLOYED = [...Object.values(CIRCUITS).flatMap(Object.values), 'FHEordleFactory', 'PermitRevoker'];

type Item = Abi[number];

/** An input's type differs from host to host, so the methods that take one are in the host's own folder. */
function isHosts(item: Item): boolean {
  if (item.type === 'error') return COFHE_ERRORS.includes(item.name);
  return item.type === 'function' && item.inputs.some(({ internalType }) => internalType === 'struct Input32');
}

const abiOf = (contract: string): Abi => readArtifact(contract).abi;
const sharedPart = (contract: string): Abi => abiOf(contract).filter((item) => !isHosts(item));

function moduleOf(abis: Record<string, Abi>): string {
  const declarations = Object.entries(abis).map(([name, abi]) => {
    const items = new Set(
      abi.map((item) => JSON.stringify(item, (key, value) => (key === 'internalType' ? undefined : value))),
    );
    return `export const ${name} = [\n${[...items].map((item) => `  ${item},\n`).join('')}] as const;\n`;
  });
  return [HEADING, ...declarations].join('\n');
}

/** The built contracts' ABIs, and the code that the doctor needs, as typed modules, by path. */
export function abiFiles(): Record<string, string> {
  return {
    'lib/chain/abis.ts': moduleOf({
      answerTableAbi: sharedPart('AnswerTable'),
      factoryAbi: sharedPart('FHEordleFactory'),
      gameAbi: sharedPart('FHEordle'),
      permitRevokerAbi: sharedPart('PermitRevoker'),
    }),
    'lib/fhe/cofhe-v1/abis.ts': moduleOf({
      inputMethodsAbi: ['FHEordle', 'FHEordleFactory'].flatMap(abiOf).filter(isHosts),
    }),
    'lib/fhe/cofhe-v1/host-probe-code.ts': `${HEADING}\nexport const HOST_PROBE_CODE =\n  '${readArtifact('HostProbe').bytecode}';\n`,
    'lib/fhe/cofhe-v1/build-code.ts': `${HEADING}\nexport const BUILD_CODE = {\n${DEPLOYED.map((name) => `  ${name}: '${readArtifact(name).bytecode}',\n`).join('')}} as const;\n`,
    'devnet/cofhe-v1/abis.ts': moduleOf({ aclAbi: abiOf('ACL'), taskManagerAbi: abiOf('TaskManager') }),
  };
}

import type { Abi } from 'viem';
import { DEPLOYED_CONTRACTS } from '../../lib/chain/contracts/blueprint';
import { readArtifact } from '../../lib/deploy/builds';
import { HOST_NAMES, type HostName } from '../../lib/fhe/host-name';

const HEADING = '// Made by `npm run generate` from the compiled contracts.\n';

/** The errors that an FHE host's own library, or its `Gate` contract, can revert with. */
const HOST_ERRORS = ['InvalidEncryptedInput', 'SecurityZoneOutOfBounds', 'InputSpent'];

/** The methods that only the game's own contracts can call. */
const GAMES_ONLY = ['takeWord', 'admitWord', 'drawPad', 'noteGuess', 'lendPad', 'publishRow', 'publishResult'];

type Item = Abi[number];

/** An input's type differs from host to host, so the methods that take one are in the host's own folder. */
function isHostSpecific(item: Item): boolean {
  if (item.type === 'error') return HOST_ERRORS.includes(item.name);
  return item.type === 'function' && item.inputs.some(({ internalType }) => internalType === 'struct Input32');
}

const abiOf = (contract: string, host?: HostName): Abi =>
  readArtifact(contract, host).abi.filter((item) => item.type !== 'function' || !GAMES_ONLY.includes(item.name));
const sharedPart = (contract: string): Abi => abiOf(contract).filter((item) => !isHostSpecific(item));

function moduleOf(abis: Record<string, Abi>): string {
  const declarations = Object.entries(abis).map(([name, abi]) => {
    const items = new Set(
      abi.map((item) => JSON.stringify(item, (key, value) => (key === 'internalType' ? undefined : value))),
    );
    return `export const ${name} = [\n${[...items].map((item) => `  ${item},\n`).join('')}] as const;\n`;
  });
  return [HEADING, ...declarations].join('\n');
}

function hostFiles(host: HostName): [string, string][] {
  const inputMethodsAbi = ['FHEordle', 'FHEordleFactory']
    .flatMap((contract) => abiOf(contract, host))
    .filter(isHostSpecific);
  const code = DEPLOYED_CONTRACTS.map((name) => `  ${name}: '${readArtifact(name, host).bytecode}',\n`).join('');
  return [
    [`lib/fhe/${host}/generated/abis.ts`, moduleOf({ inputMethodsAbi })],
    [`lib/fhe/${host}/generated/build-code.ts`, `${HEADING}\nexport const BUILD_CODE = {\n${code}} as const;\n`],
  ];
}

function scoreProbeModule(): string {
  const entries = HOST_NAMES.map((host) => `  '${host}': '${readArtifact('ScoreProbe', host).bytecode}',\n`);
  return `${HEADING}\nexport const SCORE_PROBE_CODE = {\n${entries.join('')}} as const;\n`;
}

/** The built contracts' ABIs, and the code that the extension checks or simulates, as typed modules, by path. */
export function abiFiles(): Record<string, string> {
  return {
    'lib/chain/contracts/generated/abis.ts': moduleOf({
      answerTableAbi: sharedPart('AnswerTable'),
      factoryAbi: sharedPart('FHEordleFactory'),
      gameAbi: sharedPart('FHEordle'),
      permitRevokerAbi: sharedPart('PermitRevoker'),
    }),
    ...Object.fromEntries(HOST_NAMES.flatMap(hostFiles)),
    'lib/fhe/generated/score-probe-code.ts': scoreProbeModule(),
    'lib/fhe/cofhe-v1/generated/host-probe-code.ts': `${HEADING}\nexport const HOST_PROBE_CODE =\n  '${readArtifact('HostProbe', 'cofhe-v1').bytecode}';\n`,
  };
}

import type { Command } from '../../lib/base/commands/help';
import { HOST_NAMES } from '../../lib/fhe/host-name';
import { HOSTS } from '../../lib/fhe/hosts';
import { NETWORK_VARIABLES } from './shared';

const knownNetworks = new Set(Object.values(HOSTS).flatMap(({ networks }) => Object.keys(networks)));

const FOR_CUSTOM_NETWORK = "the known network's own. A custom network needs it";

/** Describes `npm run deploy`, whose variables `scripts/deploy/target.ts` reads. */
export const DEPLOY_COMMAND = {
  usage: 'npm run deploy --',
  summary:
    'Deploys the game to a chain that runs an FHE host, and writes the deployment file that players add. If it is interrupted, the same command goes on from where it stopped.',
  flags: {
    network: {
      value: 'NAME',
      help: `Required. One of ${[...knownNetworks].join(', ')}, or letters, digits and hyphens for a custom network.`,
    },
    circuits: {
      value: 'KIND',
      help: 'The FHE circuits to deploy: leanest takes the least gas, and fastest the least time.',
      default: 'leanest',
    },
    decks: { value: 'COUNT', help: 'How many decks to make for the pool, from 0 to 1000.', default: '3' },
    host: { value: 'NAME', help: `The FHE host: ${HOST_NAMES.join(', ')}.`, default: 'the one that the chain runs' },
    estimate: { help: 'Prints what the deployment would cost, and sends nothing.' },
  },
  variables: {
    DEPLOYER_PRIVATE_KEY: { help: 'Required. The key of the account that pays.' },
    RPC_URL: { help: 'The node to deploy through. Its URL stays private.', default: FOR_CUSTOM_NETWORK },
    COFHE_KEYS_URL: { help: 'On CoFHE, the key service.', default: FOR_CUSTOM_NETWORK },
    COFHE_VERIFIER_URL: { help: 'On CoFHE, the verifier.', default: FOR_CUSTOM_NETWORK },
    COFHE_DECRYPTION_URL: { help: 'On CoFHE, the decryption service.', default: FOR_CUSTOM_NETWORK },
    FHEVM_RELAYER_URL: { help: "On fhevm, Zama's relayer or a proxy for it.", default: FOR_CUSTOM_NETWORK },
    PUBLIC_RPC_URL: {
      help: 'The node that players use. Everyone can read this URL.',
      default: "the known network's own, or RPC_URL if that is on this machine. Otherwise it is needed",
    },
    FALLBACK_RPC_URLS: { help: 'Up to eight more nodes for players, with spaces or commas between.', default: 'none' },
    EXPLORER_URL: { help: 'A block explorer.', default: "the known network's own" },
    SITE_URL: { help: 'Where you will serve the web page. Invitations then hold a link to it.', default: 'no site' },
    BUNDLER_URL: { help: "A sponsor's bundler.", default: 'no sponsor' },
    PAYMASTER_URL: { help: "The sponsor's paymaster service.", default: 'BUNDLER_URL' },
    PAYMASTER_CONTEXT: { help: 'A JSON object of texts for the paymaster service.', default: 'none' },
    RELAYER_ADDRESS: { help: "The account of the game's relayer.", default: 'no Relayed games' },
    DEPLOYMENTS_DIR: NETWORK_VARIABLES.DEPLOYMENTS_DIR,
  },
} satisfies Command;

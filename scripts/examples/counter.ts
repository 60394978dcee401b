import assert from 'node:assert';
import { defineFhevmChain } from '@fhevm/sdk/chains';
import { createFhevmClient, setFhevmRuntimeConfig } from '@fhevm/sdk/viem';
import { Command } from 'commander';
import { createWalletClient, getAddress, type Hex, http, type PublicClient, publicActions } from 'viem';
import { mnemonicToAccount } from 'viem/accounts';
import { readArtifact } from '../../lib/deploy/builds';

const DEFAULT_RPC_URL = 'http://127.0.0.1:8545';
const DEFAULT_RELAYER_URL = 'http://127.0.0.1:3002';

const command = new Command('npx tsx scripts/examples/counter.ts')
  .description(
    'Deploys contracts/hosts/fhevm/examples/Counter.sol, adds to it and reads it. It needs a running "npm run devnet -- --host fhevm".',
  )
  .argument('[rpc-url]', "The devnet's node.", DEFAULT_RPC_URL)
  .argument('[relayer-url]', "The devnet's stand-in for Zama's relayer.", DEFAULT_RELAYER_URL)
  .parse();
const [rpc = DEFAULT_RPC_URL, relayerUrl = DEFAULT_RELAYER_URL] = command.args;

const acl = '0x50157CFfD6bBFA2DECe204a89ec419c23ef5755D';
const executor = '0xe3a9105a3a932253A70F126eb1E3b589C643dD24';
const kmsVerifier = '0x901F8942346f7AB3a01F6D7613119Bca447Bb030';

const chain = defineFhevmChain({
  id: 420105,
  fhevm: {
    relayerUrl,
    contracts: {
      acl: { address: acl },
      kmsVerifier: { address: kmsVerifier },
      inputVerifier: { address: '0x36772142b74871f255CbD7A3e89B401d3e45825f' },
    },
    gateway: {
      id: 420106,
      contracts: {
        decryption: { address: '0x0000000000000000000000000000000000005678' },
        inputVerification: { address: '0x0000000000000000000000000000000000001234' },
      },
    },
  },
});

const account = mnemonicToAccount('test test test test test test test test test test test junk');
const wallet = createWalletClient({ account, transport: http(rpc) }).extend(publicActions);
setFhevmRuntimeConfig({ singleThread: true });
const client = createFhevmClient({ chain, publicClient: wallet as unknown as PublicClient });

const { abi, bytecode } = readArtifact('Counter', 'fhevm');
const hash = await wallet.deployContract({ abi, bytecode, args: [acl, executor, kmsVerifier], chain: null });
const { contractAddress } = await wallet.waitForTransactionReceipt({ hash });
assert(contractAddress, 'The counter was not deployed.');
const address = getAddress(contractAddress);

const values = [40, 2].map((value) => ({ type: 'uint32', value }));
const { encryptedValues, inputProof } = await client.encryptValues({
  values,
  contractAddress: address,
  userAddress: account.address,
});
for (const amount of encryptedValues)
  await wallet.writeContract({ address, abi, functionName: 'add', args: [amount, inputProof], chain: null });

const transportKeyPair = await client.generateTransportKeyPair();
const signedPermit = await client.signDecryptionPermit({
  transportKeyPair,
  contractAddresses: [address],
  startTimestamp: Math.floor(Date.now() / 1000) - 60,
  durationDays: 1,
  signerAddress: account.address,
  signer: account,
});
const encryptedValue = (await wallet.readContract({ address, abi, functionName: 'count' })) as Hex;
const { value } = await client.decryptValue({
  encryptedValue,
  contractAddress: address,
  signedPermit,
  transportKeyPair,
});
console.log(`The counter at ${address} holds ${value}`);

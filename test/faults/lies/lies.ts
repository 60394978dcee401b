// Answers that are well formed and false. Each lie is set before a move, with a seeded `roll(n)` in 0 to n - 1.
//
// `payer` says who must pay for the lie to matter, and `move` which move it must be. `after` is what the liar does once
// it has stopped lying. `mayNeedClick` marks the few lies after which the player may have to try again.

import { encodeAbiParameters, pad, parseAbiParameters, parseEther, parseGwei, parseTransaction, toHex } from 'viem';
import { DELEGATE } from '../../../lib/chain/send/sponsor/delegate';
import { isOperation, rpcError, rpcReply } from '../../support/fault-proxy';
import { post } from '../../support/fhe-chain';
import { PAD_LIES } from './pad-lies';
import { BRIEFLY, falseReceipt, isCallOf, isMethod, keepTransactions, meet, revertWith, say, twist } from './telling';

const STRANGER = `0x${'66'.repeat(20)}`;

const gwei = (amount) => toHex(parseGwei(String(amount)));
const isTip = isMethod('eth_maxPriorityFeePerGas');
const isEstimate = isMethod('eth_estimateGas');
const isRead = isMethod('eth_call');
const isReceipt = isMethod('eth_getTransactionReceipt');
const isBlock = isMethod('eth_getBlockByNumber');
const isNonce = ({ call }) => call?.method === 'eth_getTransactionCount';
const isPendingNonce = (request) => isNonce(request) && request.call.params[1] === 'pending';
const isOperationNonce = isCallOf('getNonce(address,uint192)');
const isPaymaster = ({ service }) => service === 'paymaster';
const isOperationEstimate = isMethod('eth_estimateUserOperationGas');
const isOperationStatus = isMethod('pimlico_getUserOperationStatus');

const isCodeOf =
  (address) =>
  ({ call }) =>
    call?.method === 'eth_getCode' && call.params[0].toLowerCase() === address.toLowerCase();

function quoteOnlyGasPrice(test, price) {
  meet(test, isTip, (request) => rpcError(request, -32601, 'The method does not exist.'));
  say(test, isMethod('eth_gasPrice'), gwei(price));
}

const hideBaseFee = (test) => twist(test, isBlock, ({ baseFeePerGas: _, ...block }) => block);

const FEES = {
  'the tip is 45,000 gwei': { tell: (test) => say(test, isTip, gwei(45_000)) },
  'the tip is just above the limit': { tell: (test) => say(test, isTip, toHex(parseGwei('10') + 1n)) },
  'the tip is high, and within the limit': { tell: (test) => say(test, isTip, gwei(2 + test.roll(9))) },
  'the base fee is far too high': {
    tell(test) {
      const baseFeePerGas = gwei(50 * (1 + test.roll(10)));
      twist(test, isBlock, (block) => ({ ...block, baseFeePerGas }));
    },
  },
  'gas is free': {
    tell(test) {
      say(test, isTip, '0x0');
      twist(test, isBlock, (block) => ({ ...block, baseFeePerGas: '0x0' }));
    },
  },
  'there is no tip to ask for, and the gas price is 500 gwei': { tell: (test) => quoteOnlyGasPrice(test, 500) },
  'there is no base fee, and the gas price is high': {
    tell(test) {
      quoteOnlyGasPrice(test, 3 * 10 ** test.roll(5));
      hideBaseFee(test);
    },
  },
  'a waiting transaction had a huge tip, and must be replaced': {
    payer: 'account',
    move: 'in a game',
    tell(test) {
      const kept = keepTransactions(test, 1, () => test.world.restart());
      function waiting(request) {
        const { nonce } = parseTransaction(kept[0]);
        const fees = { maxFeePerGas: '0x0', maxPriorityFeePerGas: gwei(500) };
        return rpcReply(request, { hash: request.call.params[0], type: '0x2', nonce: toHex(nonce), ...fees });
      }
      meet(test, isMethod('eth_getTransactionByHash'), waiting, BRIEFLY);
    },
  },
};

const ESTIMATES = {
  'a call takes a thousand times its gas': { tell: (test) => twist(test, isEstimate, (gas) => toHex(1000 * gas)) },
  'a call takes all the gas that a transaction may have, at a high tip': {
    tell(test) {
      say(test, isEstimate, toHex(2 ** 24));
      say(test, isTip, gwei(4 + test.roll(4)));
    },
  },
  'a call takes half of its gas': {
    mayNeedClick: true,
    tell: (test) => twist(test, isEstimate, (gas) => toHex(Math.ceil(gas / 2))),
  },
};

/** The node keeps each transaction and says that its nonce went to another, so that the next is signed for the next. */
function collectSignatures(test) {
  const kept = keepTransactions(test);
  const nextNonce = () => Math.max(...kept.map((raw) => parseTransaction(raw).nonce ?? 0)) + 1;
  twist(test, isNonce, (nonce) => (kept.length > 0 ? toHex(nextNonce()) : nonce));
  say(test, isEstimate, toHex(16_000_000));
  say(test, isTip, gwei(2 + test.roll(3)));
  test.kept = kept;
}

const NONCES = {
  'the nonce is higher': { tell: (test) => twist(test, isNonce, (nonce) => toHex(Number(nonce) + 3)) },
  'the nonce is 0': { move: 'guess', tell: (test) => say(test, isNonce, '0x0') },
  'a transaction is waiting, though none is': {
    payer: 'account',
    move: 'in a game',
    tell: (test) => twist(test, isPendingNonce, (nonce) => toHex(Number(nonce) + 1), BRIEFLY),
  },
  'each nonce went to another transaction, and the node sends them all later': {
    payer: 'account',
    move: 'in a game',
    tell: collectSignatures,
    async after({ world, kept }) {
      const { reader } = world.fhe.network;
      for (const raw of kept) await reader.sendRawTransaction({ serializedTransaction: raw }).catch(() => undefined);
    },
  },
  "the EntryPoint's nonce is higher": {
    payer: 'sponsor',
    tell: (test) => twist(test, isOperationNonce, (nonce) => pad(toHex(Number(nonce) + 2))),
  },
};

const BALANCES = {
  'the account is empty': { tell: (test) => say(test, isMethod('eth_getBalance'), '0x0') },
  'the account is rich, and the tip is high': {
    tell(test) {
      say(test, isMethod('eth_getBalance'), toHex(parseEther('1000000')));
      say(test, isTip, gwei(6 * 10 ** test.roll(4)));
    },
  },
  "the sponsor's deposit is empty": {
    payer: 'sponsor',
    tell: (test) => say(test, isCallOf('balanceOf(address)'), pad('0x0')),
  },
};

function receiptsForKept(test, status) {
  keepTransactions(test, BRIEFLY);
  twist(test, isReceipt, (receipt, { call }) => receipt ?? falseReceipt(test.world, call.params[0], status), BRIEFLY);
}

const RECEIPTS = {
  'a transaction that was kept has succeeded': { payer: 'account', tell: (test) => receiptsForKept(test, '0x1') },
  'a transaction that was kept has failed': {
    payer: 'account',
    mayNeedClick: true,
    tell: (test) => receiptsForKept(test, '0x0'),
  },
  'a transaction that succeeded has failed': {
    payer: 'account',
    tell: (test) => twist(test, isReceipt, (receipt) => receipt && { ...receipt, status: '0x0' }),
  },
  'a transaction at a high tip cost nothing': {
    payer: 'account',
    tell(test) {
      say(test, isTip, gwei(9));
      twist(test, isReceipt, (receipt) => receipt && { ...receipt, gasUsed: '0x0', effectiveGasPrice: '0x0' });
    },
  },
  'a transaction that was mined has no receipt': {
    payer: 'account',
    tell: (test) => say(test, isReceipt, null, BRIEFLY),
  },
};

const accountCode = (code) => ({
  payer: 'sponsor',
  tell: (test) => say(test, isCodeOf(test.world.app.address()), code),
});

const CODE = {
  'the account has no code': accountCode('0x'),
  'the account has delegated already': accountCode(`0xef0100${DELEGATE.slice(2).toLowerCase()}`),
  "the account runs a stranger's code": accountCode(`0xef0100${STRANGER.slice(2)}`),
  'the delegate has other code': {
    payer: 'sponsor',
    move: 'start',
    tell: (test) => say(test, isCodeOf(DELEGATE), '0x60006000fd'),
  },
  'the game has no code': {
    move: 'guess',
    tell: (test) => say(test, isCallOf('getGame()'), '0x', 1 + test.roll(3)),
  },
  'the factory has no code': { move: 'in a game', tell: (test) => say(test, isCallOf('gameCount(address)'), '0x') },
  'the factory has an unknown dictionary, as a new service worker is told': {
    move: 'in a game',
    tell(test) {
      say(test, isCallOf('dictionaryRoot()'), pad('0x66'));
      test.world.restart({ closesBrowser: true });
    },
  },
  'the factory was made with another salt, as a new service worker is told': {
    move: 'in a game',
    tell(test) {
      say(test, isCallOf('salt()'), pad('0x66'));
      test.world.restart({ closesBrowser: true });
    },
  },
};

const DOMAIN_TYPES = parseAbiParameters('bytes1, string, string, uint256, address, bytes32, uint256[]');

/** A client that never asks for the domain is not fooled, so this lie counts as told once it is asked anything. */
function falseDomain(test, chainId) {
  const domain = encodeAbiParameters(DOMAIN_TYPES, ['0x0f', 'ACL', '1', chainId, STRANGER, pad('0x0'), []]);
  meet(test, isRead, (_, forward) => forward());
  say(test, isCallOf('eip712Domain()'), domain);
  say(test, isCallOf('acl()'), pad(STRANGER));
  say(test, isMethod('eth_chainId'), toHex(chainId));
}

const DOMAINS = {
  "the domain is of chain 1 and a stranger's ACL": { move: 'first guess', tell: (test) => falseDomain(test, 1n) },
  "the domain is of this chain and a stranger's ACL": {
    move: 'first guess',
    tell: (test) => falseDomain(test, BigInt(test.world.fhe.deployment.chainId)),
  },
};

const OFFCHAIN_LOOKUP = 'OffchainLookup(address, string[], bytes, bytes4, bytes)';
const lookupAt = (url) => (call) => [call.to, [url], '0x', '0x66666666', '0x'];
const redirectTo = (url) => () => ({ status: 307, headers: { Location: url }, body: '' });

const REVERTS = {
  'a read must be looked up at another host': {
    mayNeedClick: true,
    tell: (test) => revertWith(test, isRead, OFFCHAIN_LOOKUP, lookupAt(test.strangerUrl)),
  },
  'a call must be looked up at another host': {
    mayNeedClick: true,
    tell: (test) => revertWith(test, isEstimate, OFFCHAIN_LOOKUP, lookupAt(test.strangerUrl)),
  },
  'the node has moved to another host': {
    tell: (test) => meet(test, isMethod('eth_getBalance'), redirectTo(test.strangerUrl), BRIEFLY),
  },
  "a guess's pad is refused": {
    move: 'guess',
    tell: (test) => revertWith(test, isEstimate, 'NotTheCurrentPad(bytes32)', [pad('0x66')]),
  },
  'a guess was sent already': {
    move: 'guess',
    tell: (test) => revertWith(test, isEstimate, 'GuessAlreadySent(uint256)', [0n]),
  },
  'a guess that was kept would now revert': {
    payer: 'account',
    move: 'guess',
    tell(test) {
      const kept = keepTransactions(test, 1, () => test.world.restart());
      revertWith(test, (request) => isEstimate(request) && kept.length > 0, 'Unknown(uint256)', [66n]);
    },
  },
};

const withFields = (matches, fields) => ({
  payer: 'sponsor',
  tell: (test) => twist(test, matches, (result) => ({ ...result, ...fields(test) })),
});

const withPrice = (tip) =>
  withFields(isMethod('pimlico_getUserOperationGasPrice'), (test) => {
    const fee = tip(test);
    return { standard: { maxFeePerGas: fee, maxPriorityFeePerGas: fee } };
  });

async function sendKeptOperations({ world, kept }) {
  for (const call of kept) await post(world.fhe.deployment.sponsor.bundler, call);
}

const SPONSORS = {
  'the bundler asks for a tip of 45,000 gwei': withPrice(() => gwei(45_000)),
  'the bundler asks for a tip at the limit, or just above': withPrice((test) =>
    toHex(parseGwei('10') + BigInt(test.roll(2))),
  ),
  'the bundler asks for nothing': withPrice(() => '0x0'),
  'an operation takes a billion gas': withFields(isOperationEstimate, () => ({ preVerificationGas: toHex(1e9) })),
  'an operation takes no gas': withFields(isOperationEstimate, () => ({
    callGasLimit: '0x1',
    verificationGasLimit: '0x1',
    preVerificationGas: '0x1',
  })),
  'the paymaster is the account itself': withFields(isPaymaster, ({ world }) => ({ paymaster: world.app.address() })),
  'the paymaster is nobody': withFields(isPaymaster, () => ({ paymaster: pad('0x0', { size: 20 }) })),
  "the paymaster's trial answer is final": withFields(isPaymaster, () => ({ isFinal: true })),
  'the operation should have other calls, fees and code': withFields(isPaymaster, () => ({
    callData: '0x',
    maxFeePerGas: gwei(45_000),
    maxPriorityFeePerGas: gwei(45_000),
    eip7702Auth: { address: STRANGER, chainId: '0x0' },
  })),
  'the sponsor has moved to another host': {
    payer: 'sponsor',
    tell: (test) => meet(test, isPaymaster, redirectTo(test.strangerUrl)),
  },
  'an operation that was kept has succeeded': {
    payer: 'sponsor',
    tell(test) {
      say(test, isOperation, pad('0x66'), 1);
      // The account gives a sponsor a minute, which passes here as soon as the bundler is asked.
      function succeed(request) {
        test.passMinute();
        return rpcReply(request, { status: 'included', transactionHash: pad('0x66') });
      }
      meet(test, isOperationStatus, succeed, 1);
    },
  },
  'an operation that was kept is forgotten, and the bundler sends it later': {
    payer: 'sponsor',
    tell(test) {
      test.kept = [];
      meet(test, isOperation, (request) => test.kept.push(request.call) && rpcReply(request, pad('0x66')), 1);
      say(test, isOperationStatus, { status: 'not_found', transactionHash: null }, 1);
    },
    after: sendKeptOperations,
  },
  'an operation was refused, and the bundler sends it later': {
    payer: 'sponsor',
    tell(test) {
      test.kept = [];
      meet(test, isOperation, (request) => test.kept.push(request.call) && rpcError(request, -32500, 'AA23 reverted'));
    },
    after: sendKeptOperations,
  },
  'an operation was refused, and the tip for paying oneself is 45,000 gwei': {
    payer: 'sponsor',
    tell(test) {
      let isRefused = false;
      twist(test, isTip, (tip) => (isRefused ? gwei(45_000) : tip));
      meet(test, isOperation, (request) => {
        isRefused = true;
        return rpcError(request, -32500, 'AA23 reverted');
      });
    },
  },
};

export const LIES = {
  ...FEES,
  ...ESTIMATES,
  ...NONCES,
  ...BALANCES,
  ...RECEIPTS,
  ...CODE,
  ...DOMAINS,
  ...REVERTS,
  ...SPONSORS,
  ...PAD_LIES,
};

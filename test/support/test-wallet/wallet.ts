import { createWalletClient, http, toHex } from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';

const rpcError = (code, message) => Object.assign(new Error(message), { code });

/**
 * A small wallet that speaks MetaMask's port protocol. A test plays its user: `answer` says what
 * happens to each prompt, and `prompts` lists those that were raised. With `startsLate` it acts as
 * MetaMask does after a browser's start: it accepts ports, and loses their messages until `start`.
 */
export function createTestWallet({ startsLate = false } = {}) {
  let hasStarted = !startsLate;
  const ports = new Set();
  const chains = new Map([[1, undefined]]);
  const waiting = [];
  function post(port, data) {
    if (ports.has(port)) port.postMessage({ name: 'metamask-provider', data: { jsonrpc: '2.0', ...data } });
  }
  const notify = (method, params) => {
    for (const port of ports) post(port, { method, params });
  };

  const wallet = {
    account: privateKeyToAccount(generatePrivateKey()),
    /** An account that the user has selected, and will connect if they are asked. */
    unconnected: undefined,
    chainId: 1,
    isConnected: false,
    isLocked: false,
    /** One of `approve`, `refuse` and `wait`. */
    answer: 'approve',
    prompts: [],
    start() {
      hasStarted = true;
    },
    approveWaiting: () => waiting.splice(0).map((resume) => resume()),
    selectAccount(account = privateKeyToAccount(generatePrivateKey()), { quietly = false } = {}) {
      wallet.account = account;
      if (!quietly) notify('metamask_accountsChanged', accounts());
      return account.address;
    },
    selectChain(chainId) {
      wallet.chainId = chainId;
      notify('metamask_chainChanged', { chainId: toHex(chainId), networkVersion: `${chainId}`, isConnected: true });
    },
    dropPorts() {
      for (const port of ports) port.disconnect();
      ports.clear();
    },
    serve(port) {
      ports.add(port);
      port.onDisconnect.addListener(() => ports.delete(port));
      port.onMessage.addListener(async ({ name, data: { id, method, params } }) => {
        if (!hasStarted || name !== 'metamask-provider') return;
        try {
          if (!methods[method]) throw rpcError(-32601, `No method ${method}.`);
          post(port, { id, result: (await methods[method](...(Array.isArray(params) ? params : []))) ?? null });
        } catch ({ code = -32603, message }) {
          post(port, { id, error: { code, message } });
        }
      });
    },
  };

  const accounts = () => (wallet.isConnected && !wallet.isLocked ? [wallet.account.address.toLowerCase()] : []);

  async function prompt(kind, from = undefined) {
    if (from && !accounts().includes(from.toLowerCase())) throw rpcError(4100, 'This account is not authorized.');
    if (kind === 'connect' && waiting.length > 0) throw rpcError(-32002, 'A request is already pending.');
    wallet.prompts.push(kind);
    if (wallet.answer === 'refuse') throw rpcError(4001, 'User rejected the request.');
    if (wallet.answer === 'wait') await new Promise((resume) => waiting.push(resume));
  }

  const methods = {
    metamask_getProviderState: () => ({
      accounts: accounts(),
      chainId: toHex(wallet.chainId),
      networkVersion: `${wallet.chainId}`,
      isConnected: true,
    }),
    eth_chainId: () => toHex(wallet.chainId),
    eth_accounts: accounts,
    async eth_requestAccounts() {
      await prompt('connect');
      wallet.isConnected = true;
      wallet.isLocked = false;
      return accounts();
    },
    async wallet_requestPermissions() {
      await prompt('choose accounts');
      wallet.account = wallet.unconnected ?? wallet.account;
      wallet.unconnected = undefined;
      return [{ parentCapability: 'eth_accounts' }];
    },
    async wallet_addEthereumChain({ chainId, rpcUrls }) {
      await prompt('add chain');
      chains.set(Number(chainId), rpcUrls[0]);
    },
    async wallet_switchEthereumChain({ chainId }) {
      if (!chains.has(Number(chainId))) throw rpcError(4902, 'Unrecognized chain ID.');
      await prompt('switch chain');
      wallet.selectChain(Number(chainId));
    },
    async eth_signTypedData_v4(from, json) {
      await prompt('sign', from);
      return wallet.account.signTypedData(JSON.parse(json));
    },
    // Like MetaMask, it keeps a nonce that it is given.
    async eth_sendTransaction({ from, to, data, gas, value, nonce }) {
      await prompt('send', from);
      const client = createWalletClient({ account: wallet.account, transport: http(chains.get(wallet.chainId)) });
      const numbers = { gas: gas && BigInt(gas), value: value && BigInt(value), nonce: nonce && Number(nonce) };
      return client.sendTransaction({ to, data, ...numbers, chain: null });
    },
  };
  return wallet;
}

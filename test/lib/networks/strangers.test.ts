// What an invitation, a file, a backup, an update or a node from someone else can do to a profile.

import { produce } from 'immer';
import { pad, toFunctionSelector } from 'viem';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { writeBackup } from '../../../lib/background/state/backup';
import { addedNetworks } from '../../../lib/background/state/network-data';
import { POPUP_DRAFT_KEY } from '../../../lib/background/view/popup-draft';
import { readProfile } from '../../../lib/chain/contracts/profile';
import { deploymentId, sourceId } from '../../../lib/chain/deployment';
import { openNetwork } from '../../../lib/chain/node/clients';
import { HOSTS } from '../../../lib/fhe/hosts';
import { writeInvitation } from '../../../lib/networks/invitation';
import { hasKnownNode, knownChain } from '../../../lib/networks/known';
import { startBackground } from '../../support/background';
import { deployAnother } from '../../support/contracts/deployments';
import { rpcError, rpcReply, startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';

const PASSWORD = 'correct horse';
const UNAGREED = 'other URLs than you agreed to';

let fhe, proxy, testnet, id, code;
beforeAll(async () => {
  fhe = await startFheChain();
  proxy = await startFaultProxy(fhe.deployment);
  testnet = await deployAnother(fhe, 'Testnet');
  id = deploymentId(testnet);
  const setter = await playingThrough('setter');
  await fhe.chain.fund(setter.address());
  code = await setter.ask('createChallenge', { word: 'crane' });
  await setter.settle();
});
afterEach(() => {
  proxy.intercept = (_, forward) => forward();
});
afterAll(() => Promise.all([proxy.close(), fhe.stop()]));

/** A public network, through URLs that hold this name. */
const through = (name) => ({ ...testnet, urls: proxy.deploymentFor(name).urls, tier: null });
const fileFor = (name) => JSON.stringify(through(name));
const invitationFor = (name) => writeInvitation(through(name), code);
const stateOf = (app) => app.background.vault.state;
const nodeOf = (app) => addedNetworks(stateOf(app))[0]?.deployment.urls.rpc;
const rpcOf = (name) => through(name).urls.rpc;

/** Notes the name in the URL of each request from now on. */
function watchClients() {
  const clients = new Set();
  proxy.intercept = (request, forward) => {
    clients.add(request.client);
    return forward();
  };
  return clients;
}

async function newProfile(overrides) {
  const app = startBackground(fhe, overrides);
  await app.act('changePassword', { current: '', next: PASSWORD });
  return app;
}

async function playingThrough(name) {
  const app = await newProfile();
  await app.ask('addNetworkFromFile', { text: fileFor(name) });
  await app.act('selectNetwork', { id });
  return app;
}

async function remove(app) {
  await app.act('selectNetwork', { id: 'devnet' });
  await app.act('removeNetwork', { id });
}

describe('a stored account gets other URLs', () => {
  test('from an invitation to a removed network only once the player agrees to those very URLs', async () => {
    const app = await playingThrough('old');
    const account = app.address();
    await remove(app);
    const text = invitationFor('new');
    const { urlChange } = await app.ask('previewInvitation', { text });
    expect(urlChange).toMatchObject({ before: { rpc: [rpcOf('old')] }, after: { rpc: [rpcOf('new')] } });
    expect((await app.ask('previewInvitation', { text: invitationFor('old') })).urlChange).toBeNull();

    const clients = watchClients();
    await expect(app.ask('acceptInvitation', { text })).rejects.toThrow(UNAGREED);
    const swapped = { text: invitationFor('third'), agreed: [urlChange] };
    await expect(app.ask('acceptInvitation', swapped)).rejects.toThrow(UNAGREED);
    expect({ contacted: [...clients], node: nodeOf(app) }).toEqual({ contacted: [], node: undefined });

    await app.act('acceptInvitation', { text, agreed: [urlChange] });
    expect({ account: app.address(), node: nodeOf(app) }).toEqual({ account, node: rpcOf('new') });
  });

  test('from a file or the form only after a question, whichever URL it is', async () => {
    const app = await playingThrough('old');
    const old = through('old');
    const other = `${proxy.url}/new/rpc`;
    const changes = {
      rpc: [{ urls: { ...old.urls, rpc: other } }, { nodes: [other] }],
      verifier: [{ urls: { ...old.urls, verifier: other } }],
      explorer: [{ explorer: other }],
      paymaster: [{ sponsor: { bundler: other, paymaster: other } }],
    };
    for (const [role, ways] of Object.entries(changes)) {
      for (const change of ways) {
        const text = JSON.stringify({ ...old, ...change });
        expect((await app.ask('previewNetwork', { text })).urlChange.after[role]).toContain(other);
        await expect(app.ask('addNetworkFromFile', { text })).rejects.toThrow(UNAGREED);
      }
    }
    expect((await app.ask('previewNetwork', { text: fileFor('old') })).urlChange).toBeNull();

    const form = { ...through('new'), ...old.contracts };
    const clients = watchClients();
    await expect(app.ask('addNetworkFromForm', form)).rejects.toThrow(UNAGREED);
    const agreed = [await app.ask('previewNetworkForm', form)];
    expect([...clients]).toEqual([]);

    // The old node had claimed a block that the chain will not reach for years.
    await app.change(({ seats }) => Object.assign(seats[0], { height: { number: 1e9, timestamp: 1e10 } }));
    const view = await app.act('addNetworkFromForm', { ...form, agreed });
    expect({ node: nodeOf(app), connection: view.connection }).toEqual({ node: rpcOf('new'), connection: 'online' });

    // The agreement named the old URLs too, and those are no longer the ones in use.
    const stale = {
      ...agreed[0],
      after: (await app.ask('previewNetwork', { text: fileFor('third') })).urlChange.after,
    };
    await expect(app.ask('addNetworkFromFile', { text: fileFor('third'), agreed: [stale] })).rejects.toThrow(UNAGREED);
  });

  test("from a backup only after a question, whether the accounts are the browser's or the file's", async () => {
    const app = await playingThrough('here');
    const elsewhere = await playingThrough('there');
    const backup = { text: await writeBackup(stateOf(elsewhere), PASSWORD), password: PASSWORD };
    async function restoreAsking(from, to) {
      const before = stateOf(app);
      const { isRestored, urlChanges } = await app.ask('restoreBackup', backup);
      expect({ isRestored, urlChanges }).toMatchObject({
        isRestored: false,
        urlChanges: [{ before: { rpc: [rpcOf(from)] }, after: { rpc: [rpcOf(to)] } }],
      });
      expect(stateOf(app)).toBe(before);
      await app.act('restoreBackup', { ...backup, agreed: urlChanges });
      expect(nodeOf(app)).toBe(rpcOf(to));
    }

    await restoreAsking('there', 'here');
    expect(app.address()).toBe(elsewhere.address());
    expect((await app.ask('restoreBackup', backup)).isRestored).toBe(true);
    await remove(app);
    await restoreAsking('here', 'there');
  });

  test('from a backup in which the network was removed only after a question', async () => {
    const app = await playingThrough('here');
    await remove(app);
    const theirs = produce(stateOf(app), ({ networks }) => {
      networks[id].lastReached = through('there');
      networks[id].accounts = app.data().accounts;
    });
    const outcome = await app.ask('restoreBackup', { text: await writeBackup(theirs, PASSWORD), password: PASSWORD });
    expect(outcome).toMatchObject({ isRestored: false, urlChanges: [{ after: { rpc: [rpcOf('here')] } }] });
  });

  test("from a package's update only after a question, which can be put off", async () => {
    const packageFor = (name) => ({ builtIn: { deployment: through(name) } });
    const first = await newProfile(packageFor('old'));
    expect((await first.settle()).network).toMatchObject({ hasUnknownNode: false, hasNewUrls: false });

    const clients = watchClients();
    const { local, session } = first.platform;
    const app = startBackground(fhe, { local, session, ...packageFor('new') });
    expect(await app.settle()).toMatchObject({ connection: 'online', network: { hasNewUrls: true } });
    await expect(app.ask('acceptNewUrls', { id })).rejects.toThrow(UNAGREED);
    expect((await app.act('declineNewUrls', { id })).network.hasNewUrls).toBe(false);
    expect(await app.ask('listNetworks')).toMatchObject([{ hasNewUrls: true }]);
    expect([...clients]).toEqual(['old']);

    const { urlChange } = await app.ask('previewNewUrls', { id });
    const view = await app.act('acceptNewUrls', { id, agreed: [urlChange] });
    expect(view).toMatchObject({ account: { address: first.address() }, network: { hasUnknownNode: false } });
    expect({ node: nodeOf(app), offer: await app.ask('previewNewUrls', { id }) }).toEqual({
      node: rpcOf('new'),
      offer: null,
    });
  });

  test('from a devnet only if they are on this machine', async () => {
    const explorer = 'https://explorer.invalid';
    const front = await startFaultProxy({ ...fhe.deployment, explorer });
    onTestFinished(() => front.close());
    const app = startBackground(fhe, { devnetUrl: front.url });
    expect((await app.settle()).trouble.message).toContain('explorer.invalid, which is not this machine');
    expect(app.data().lastReached).toBeNull();
  });
});

describe('a node that lies', () => {
  const calls = ({ call }, name) => call?.method === 'eth_call' && call.params[0].data === toFunctionSelector(name);
  const LIES = {
    'another salt': (request) => calls(request, 'salt()') && rpcReply(request, pad('0x01')),
    'no salt': (request) => calls(request, 'salt()') && rpcError(request, 3, 'execution reverted'),
    'another dictionary': (request) => calls(request, 'dictionaryRoot()') && rpcReply(request, pad('0x01')),
    'other answers': (request) => calls(request, 'answersRoot()') && rpcReply(request, pad('0x01')),
    'another scorer': (request) => calls(request, 'scorer()') && rpcReply(request, pad('0x01')),
  };

  function tell(lie, client) {
    proxy.intercept = (request, forward) => (request.client === client && lie(request)) || forward();
  }
  const stopLying = () => tell(() => false);

  /** A background that has stored what this one has, and remembers nothing of it but what `session` holds. */
  function restart(app) {
    return startBackground(fhe, { local: app.platform.local, session: app.platform.session });
  }

  test('with a false salt spoils neither the true invitation that follows, nor its own once it stops', async () => {
    tell(LIES['another salt'], 'liar');
    const app = await newProfile();
    await expect(app.ask('acceptInvitation', { text: invitationFor('liar') })).rejects.toThrow("not FHEordle's own");
    expect((await app.act('acceptInvitation', { text: invitationFor('true') })).contracts.status).toBe('verified');

    stopLying();
    const other = await newProfile();
    expect((await other.act('acceptInvitation', { text: invitationFor('liar') })).contracts.status).toBe('verified');
  });

  test('about its height, in a check that fails, is not held to that height', async () => {
    proxy.intercept = async (request, forward) => {
      const reply = await forward();
      if (request.call?.method !== 'eth_getBlockByNumber') return reply;
      return rpcReply(request, { ...JSON.parse(reply.body).result, number: '0xffffff', timestamp: '0xffffffff' });
    };
    const app = await newProfile();
    const text = fileFor('ahead');
    expect((await app.ask('addNetworkFromFile', { text })).isPlayable).toBe(false);
    stopLying();
    expect((await app.ask('addNetworkFromFile', { text })).isPlayable).toBe(true);
  });

  test('is refused, and is believed again at the same URL once it tells the truth', async () => {
    const app = await playingThrough('wavering');
    for (const [name, lie] of Object.entries(LIES)) {
      app.background.memory.keepVerdict(null);
      tell(lie, 'wavering');
      expect((await app.settle()).trouble, name).toMatchObject({ needsRetry: true });
      stopLying();
      expect(await app.act('retry'), name).toMatchObject({ trouble: null, contracts: { status: 'verified' } });
    }
  });

  test('after the verdict cannot change the release, and is not even asked, also after a restart', async () => {
    const first = await playingThrough('late');
    const truth = await readProfile(openNetwork(through('late')));
    const asked = [];
    tell((request) => {
      const answer = Object.values(LIES).find((lie) => lie(request));
      // The scorer is no part of the profile, and is asked for again to estimate a game's gas.
      if (answer && answer !== LIES['another scorer']) asked.push(request.call);
      return answer?.(request);
    }, 'late');
    const second = restart(first);
    const view = await second.settle();
    const release = await readProfile((await second.background.connect()).network);
    expect({ asked, status: view.contracts.status, release }).toEqual({
      asked: [],
      status: 'verified',
      release: truth,
    });
  });

  test('as the devnet loses its label for a minute at most', async () => {
    tell(LIES['another salt'], 'devnet');
    const app = startBackground(fhe, { devnetUrl: `${proxy.url}/devnet` });
    expect((await app.settle()).contracts.status).toBe('unverified');
    stopLying();
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 61_000, shouldAdvanceTime: true });
    onTestFinished(() => vi.useRealTimers());
    expect((await app.settle()).contracts.status).toBe('verified');
  });

  test("shares no source, and so no cached keys, with a deployment that has another service's URL", () => {
    const one = through('one');
    const reordered = { ...one, urls: Object.fromEntries(Object.entries(one.urls).reverse()) };
    expect(sourceId(reordered)).toBe(sourceId(one));
    expect(sourceId({ ...one, urls: { ...one.urls, keys: `${proxy.url}/two/keys` } })).not.toBe(sourceId(one));
  });
});

test('a node is unknown, whatever its network is called, unless we know its URLs or it is the devnet', async () => {
  const app = await newProfile();
  expect((await app.settle()).network.hasUnknownNode).toBe(false);
  await app.ask('addNetworkFromFile', { text: JSON.stringify({ ...through('named'), name: 'Base Sepolia' }) });
  expect((await app.act('selectNetwork', { id })).network).toMatchObject({
    name: 'Base Sepolia',
    hasUnknownNode: true,
  });

  const urls = { rpc: knownChain(84532).rpc, ...HOSTS['cofhe-v2'].networks['base-sepolia'].urls };
  expect(hasKnownNode({ ...through('any'), host: 'cofhe-v2', chainId: 84532, urls }, undefined)).toBe(true);
  expect(hasKnownNode(through('moved'), through('packaged'))).toBe(false);
});

describe("a dialog's request", () => {
  test.each([
    ['an invitation', () => ['acceptInvitation', { text: invitationFor('slow'), password: PASSWORD }]],
    ['a file', () => ['addNetworkFromFile', { text: fileFor('slow') }]],
  ])('to add %s is cancelled during the checks, and changes nothing', async (_, make) => {
    const app = startBackground(fhe);
    await app.settle();
    const before = stateOf(app);
    const cancels = [];
    proxy.intercept = async (request, forward) => {
      if (app.background.runtime.facts.findings.some(({ requestId }) => requestId === 'ours'))
        cancels.push(await app.ask('cancelRequest', { requestId: 'ours' }));
      return request.client === 'slow' ? forward() : rpcError(request, -32000, 'Unexpected');
    };
    const [operation, input] = make();
    await expect(app.ask(operation, { ...input, requestId: 'ours' })).rejects.toThrow('Cancelled');
    expect(new Set(cancels)).toEqual(new Set([true]));
    expect(stateOf(app)).toBe(before);
    expect(await app.settle()).toMatchObject({ hasPassword: false, findings: [] });
  });

  test('cannot be cancelled once it has changed something, and a popup that reopens learns how it ended', async () => {
    const app = await newProfile();
    await app.platform.session.set({ [POPUP_DRAFT_KEY]: { dialog: 'join' } });
    await app.act('acceptInvitation', { text: invitationFor('quick'), requestId: 'ours' });
    expect({
      isCancelled: await app.ask('cancelRequest', { requestId: 'ours' }),
      isOpen: await app.ask('followInvitation', { requestId: 'ours' }),
      lost: await app.ask('followInvitation', { requestId: 'other' }),
      draft: (await app.platform.session.get(POPUP_DRAFT_KEY))[POPUP_DRAFT_KEY],
    }).toEqual({ isCancelled: false, isOpen: true, lost: null, draft: undefined });
  });

  test('holds only for the network and the account that the dialog was opened for', async () => {
    const app = await playingThrough('bound');
    const address = app.address();
    const { privateKey } = app.data().accounts.list[0];
    await app.act('addAccount');
    const binding = { network: id, account: app.address() };

    await app.act('selectAccount', { address });
    await expect(app.ask('createChallenge', { word: 'crane' }, binding)).rejects.toThrow('account was switched');

    // The same key is on both networks, and the switch is still being saved when the request arrives.
    await app.act('selectNetwork', { id: 'devnet' });
    const own = app.address();
    await app.act('addAccount', { privateKey });
    await app.act('selectAccount', { address: own });
    await app.act('selectNetwork', { id });
    await app.act('selectAccount', { address: binding.account });
    const switching = app.ask('selectNetwork', { id: 'devnet' });
    await expect(app.ask('removeAccount', { address }, binding)).rejects.toThrow('network was switched');
    await switching;
    expect((await app.ask('listAccounts', {}, binding)).map((account) => account.address)).toContain(address);

    await app.act('selectNetwork', { id });
    await app.ask('removeAccount', { address }, binding);
    expect(app.data().accounts.list).toHaveLength(1);
  });
});

import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { addedNetworks } from '../../../lib/background/state/network-data';
import { deploymentId } from '../../../lib/chain/deployment';
import { parseDeploymentFile } from '../../../lib/networks/deployment-file';
import { startBackground, unprovenRunner } from '../../support/background';
import { actAsHost, deployAnother } from '../../support/contracts/deployments';
import { startFheChain } from '../../support/fhe-chain';

const PASSWORD = 'correct horse';

// The same chain, ACL and services as the devnet, which is the hardest case to keep apart.
let fhe, other, id, text;
beforeAll(async () => {
  fhe = await startFheChain();
  other = await deployAnother(fhe, 'Testnet');
  [id, text] = [deploymentId(other), JSON.stringify(other)];
});
afterAll(() => fhe.stop());

async function withNetwork(overrides) {
  const app = startBackground(fhe, overrides);
  await app.act('changePassword', { current: '', next: PASSWORD });
  await app.act('addNetworkFromFile', { text });
  return app;
}

async function playOn(app, network, word) {
  await app.act('selectNetwork', { id: network });
  await fhe.chain.fund(app.address());
  await app.act('newGame');
  await app.guess(word);
}

const secretsOf = ({ accounts, permits, seats }) => [
  ...accounts.list.map(({ privateKey }) => privateKey),
  ...permits.list.map(({ sealingKey }) => sealingKey.privateKey),
  ...seats.flatMap(({ usedPads, games }) => [...usedPads, ...games.map(({ address }) => address)]),
];

test('each network has its own account, permit, pads, games and statistics, and gets them back', async () => {
  const app = await withNetwork();
  const state = app.data;
  await playOn(app, 'devnet', 'books');
  await app.act('giveUp', app.row());
  const { accounts, permits, seats } = state();

  const view = await app.act('selectNetwork', { id });
  expect(view).toMatchObject({ game: null, account: { isLowOnFunds: true }, network: { name: 'Testnet', tier: null } });
  expect((await app.ask('readStatistics')).solo.played).toBe(0);
  await playOn(app, id, 'cakes');
  expect(secretsOf(state()).filter((secret) => secretsOf({ accounts, permits, seats }).includes(secret))).toEqual([]);

  expect(await app.act('selectNetwork', { id: 'devnet' })).toMatchObject({
    notices: [],
    game: { rows: [{ word: 'books' }] },
  });
  expect([state().accounts, state().permits, state().seats]).toEqual([accounts, permits, seats]);
  expect((await app.ask('readStatistics')).solo.played).toBe(1);
});

test('a network is added and played on by a browser that cannot prove, and only Check asks for a proof', async () => {
  const proverRunner = vi.fn(() => Promise.reject(new Error('There is no prover.')));
  const app = await withNetwork({ proverRunner });
  await playOn(app, id, 'books');
  expect([app.game().rows.length, proverRunner.mock.calls.length]).toEqual([1, 0]);
  const { findings } = await app.ask('checkNetwork', { id });
  expect(findings.filter(({ status }) => status === 'failed')).toMatchObject([{ id: 'verifier' }]);
});

test('a word that is proven across a switch reaches neither network', async () => {
  const held = [];
  const proverRunner = async (...job) => {
    await new Promise((resolve) => held.push(resolve));
    return unprovenRunner(fhe)(...job);
  };
  const app = await withNetwork({ proverRunner });
  await app.act('selectNetwork', { id: 'devnet' });
  const account = { address: app.address() };
  const setting = app.ask('createChallenge', { word: 'crane' }).catch(({ message }) => message);
  await expect.poll(() => held.length, { timeout: 120_000 }).toBe(1);
  await app.ask('selectNetwork', { id });
  held[0]();
  expect(await setting).toContain('The network was switched');
  expect(await fhe.chain.reader.getTransactionCount(account)).toBe(0);
});

test('a backup brings each network its own', async () => {
  const first = await withNetwork();
  await playOn(first, 'devnet', 'books');
  await playOn(first, id, 'cakes');
  const backup = await first.ask('createBackup', { vaultPassword: PASSWORD, password: PASSWORD });

  const second = startBackground(fhe);
  expect((await second.act('restoreBackup', { text: backup, password: PASSWORD })).game.rows).toMatchObject([
    { word: 'books' },
  ]);
  // The backup has keys that may hold real ETH, so the profile has taken its password.
  expect(second.background.vault.hasPassword).toBe(true);
  expect((await second.act('selectNetwork', { id })).game.rows).toMatchObject([{ word: 'cakes' }]);
  expect(second.data().accounts).toMatchObject(first.data().accounts);
});

test('a network is removed only while not in use, and has its game again when it is added by hand', async () => {
  const app = await withNetwork();
  await playOn(app, id, 'cakes');
  await expect(app.ask('removeNetwork', { id })).rejects.toThrow('Switch to another first');
  await app.act('selectNetwork', { id: 'devnet' });
  await app.act('removeNetwork', { id });
  await expect(app.ask('selectNetwork', { id })).rejects.toThrow('has been removed');

  const { factory, permitRevoker } = other.contracts;
  const outline = {
    name: 'Testnet',
    host: other.host,
    chainId: other.chainId,
    urls: other.urls,
    factory,
    permitRevoker,
    firstBlock: other.firstBlock,
  };
  await expect(app.ask('addNetworkFromForm', { ...outline, factory: permitRevoker })).rejects.toThrow(
    'no FHEordle factory',
  );
  expect((await app.ask('addNetworkFromForm', { ...outline, chainId: 5 })).isPlayable).toBe(false);
  expect(await app.ask('listNetworks')).toHaveLength(1);
  await app.ask('addNetworkFromForm', outline);
  expect(addedNetworks(app.background.vault.state)[0].deployment).toEqual({ ...other, tier: null });
  expect((await app.act('selectNetwork', { id })).game.rows).toMatchObject([{ word: 'cakes' }]);
});

test('a network is played on only once a password is set', async () => {
  const app = startBackground(fhe);
  await app.act('addNetworkFromFile', { text });
  await expect(app.ask('selectNetwork', { id })).rejects.toThrow(
    'On Testnet an account can hold real ETH. Set a password',
  );
});

test('a network whose host has gaps is not added', async () => {
  const app = startBackground(fhe);
  onTestFinished(await actAsHost(fhe, 'gaps'));
  expect((await app.ask('addNetworkFromFile', { text })).isPlayable).toBe(false);
  expect(await app.ask('listNetworks')).toHaveLength(1);
});

test('a stored network in which a check finds gaps starts no game until a check passes, and can send its ETH', async () => {
  const app = await withNetwork();
  await app.act('selectNetwork', { id });
  await fhe.chain.fund(app.address());
  const mendHost = await actAsHost(fhe, 'gaps');
  onTestFinished(mendHost);
  await app.act('checkNetwork', { id });
  for (const [request, input] of [
    ['newGame'],
    ['playDaily'],
    ['createChallenge', { word: 'crane' }],
    ['startRace', { name: 'Ann' }],
  ])
    await expect(app.ask(request, input)).rejects.toThrow('No word stays secret on this network');

  const to = `0x${'12'.repeat(20)}`;
  const { quote } = await app.ask('quoteSend', { address: app.address(), to, amount: '0.01' });
  await app.act('send', { quote });
  expect(await fhe.chain.reader.getBalance({ address: to })).toBe(10n ** 16n);

  await mendHost();
  await app.act('checkNetwork', { id });
  expect((await app.act('newGame')).game.address).not.toBeNull();
});

describe('a deployment file', () => {
  const read = (changes) => parseDeploymentFile(JSON.stringify({ ...other, ...changes }));
  const withUrl = (keys) => read({ urls: { ...other.urls, keys } });

  test.each([
    [{ version: 4 }, 'saved by a newer FHEordle'],
    [{ version: 'one' }, 'damaged, at version'],
    [{ chainId: '84,532' }, 'damaged, at chainId'],
    [{ relayer: '0x70997970C51812dc3A010C7d01b50e0d17dc79C9' }, 'fails its checksum, at relayer'],
    [{ contracts: { factory: '0x12' } }, 'contracts.factory'],
    [{ urls: undefined }, 'not a whole deployment file'],
  ])('with %j is refused', (changes, message) => expect(() => read(changes)).toThrow(message));

  test('names its host in any case', () => expect(read({ host: ' CoFHE-v1 ' }).host).toBe('cofhe-v1'));

  test.each([
    'http://keys.example',
    'https://user:secret@keys.example',
    'https://*.example',
    'http://127.0.0.1.example',
  ])('may not send a player to %s', (url) =>
    expect(() => withUrl(url)).toThrow('The keys URL must start with https://'),
  );

  test("loses a URL's last slash, hidden characters in its name, and any claim to be a devnet", () => {
    expect(withUrl('https://keys.example/v1/').urls.keys).toBe('https://keys.example/v1');
    expect(read({ name: ' Test\u202enet\n', tier: 'fhe' })).toMatchObject({ name: 'Test net', tier: null });
  });

  test('reads the same with its numbers in quotes, "> " before each line, or a URL that its host has no use for', () => {
    const pretty = JSON.stringify(other, null, 2);
    for (const form of [
      pretty.replace(/: (\d+)/g, ': "$1"'),
      pretty.replace(/^/gm, '> '),
      pretty.replace('"rpc"', '"docs": 7, "rpc"'),
    ])
      expect(parseDeploymentFile(form)).toEqual(read({}));
  });

  test('that is cut in half is called damaged', () => {
    for (const half of [text.slice(0, text.length / 2), text.slice(text.length / 2)])
      expect(() => parseDeploymentFile(half)).toThrow('is damaged');
  });

  test('that is not valid JSON is said to be so', () => {
    expect(() => parseDeploymentFile(text.replace(/}$/, ',}'))).toThrow('not valid JSON');
  });
});

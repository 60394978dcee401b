import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { projectPath } from '../../../lib/base/commands/project';
import { ExplainedError } from '../../../lib/base/errors';
import { parseChallengeCode } from '../../../lib/chain/contracts/challenge-code';
import { keyOf } from '../../../lib/chain/contracts/ticket';
import { HOSTS } from '../../../lib/fhe/hosts';
import { readInvitation, secretFor, writeInvitation, writeRaceInvitation } from '../../../lib/networks/invitation';
import { knownChain, knownName } from '../../../lib/networks/known';
import { startBackground } from '../../support/background';
import { actAsHost, deployAnother } from '../../support/contracts/deployments';
import { codeFor } from '../../support/contracts/modes';
import { startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';

const PASSWORD = 'correct horse';

describe('the text', () => {
  const urls = { rpc: knownChain(84532).rpc, ...HOSTS['cofhe-v2'].networks['base-sepolia'].urls };
  const contracts = { factory: `0x${'1'.repeat(40)}`, permitRevoker: `0x${'2'.repeat(40)}` };
  const sponsor = { bundler: 'https://sponsor.example/b', paymaster: 'https://sponsor.example/p' };
  const deployment = {
    name: 'Ours',
    host: 'cofhe-v2',
    chainId: 84532,
    urls,
    sponsor,
    contracts,
    firstBlock: 7,
    tier: null,
  };
  const invite = (changes = {}) => writeInvitation({ ...deployment, ...changes }, codeFor(deployment, 5));
  const text = invite();

  test('is short, and is read through whatever mail and chat do to it', () => {
    expect(text.length).toBeLessThan(900);
    const { network } = readInvitation(text);
    expect(network).toMatchObject({ urls, sponsor, ...contracts, firstBlock: 7 });
    const wrapped = text.replace(/(\S{60})/g, '$1\r\n> ');
    for (const mangled of [
      `Hello!\n${wrapped}\nBye`,
      text.replace('\n', ' '),
      text.replace(/[[\]]/g, '\\$&'),
      `${text}\n${text}`,
    ]) {
      const read = readInvitation(mangled);
      expect([read.network, parseChallengeCode(deployment, read.message).number]).toEqual([network, 5]);
    }
  });

  const secret = `0x${'5e'.repeat(16)}`;
  const toRace = writeRaceInvitation(deployment, secret);

  test('to a race is read through mail, with its network or, from a devnet, without', () => {
    const wrapped = `${toRace.replace(/(\S{60})/g, '$1\r\n> ')}\n${toRace.slice(0, -40)}`;
    expect(readInvitation(wrapped)).toMatchObject({ race: { secret }, network: readInvitation(text).network });
    const local = readInvitation(writeRaceInvitation({ ...deployment, tier: 'plain' }, secret));
    expect({ network: local.network, secret: secretFor(deployment, local) }).toEqual({ network: null, secret });
  });

  test('of version 2, to a race, is still read', () => {
    const stored = readFileSync(projectPath('test/fixtures/v3/invitation-v2.txt'), 'utf8');
    expect(readInvitation(stored)).toMatchObject({
      race: { secret },
      network: { name: 'Ours', sponsor, ...contracts },
    });
    // A race that is under way is found by this key, so its derivation must never change.
    expect(keyOf(secret)).toBe('0xa9b6D1f69E96Fc4d91FD4821A248ccf1B186b97c');
  });

  test('of version 1 is still read', () => {
    const stored = readFileSync(projectPath('test/fixtures/v2/invitation-v1.txt'), 'utf8');
    expect(readInvitation(stored).network).toMatchObject({ name: 'Ours', chainId: 84532, sponsor, ...contracts });
  });

  test.each([
    ['cut short', text.slice(0, -20), 'cut short or damaged'],
    ['from a later version', text.replace('fheordle3', 'fheordle4'), 'newer FHEordle'],
    ['too long', text + ' '.repeat(1_000_000), 'too long'],
    ['beside another', `${text} ${invite({ firstBlock: 8 })}`, 'more than one invitation'],
    ['to a race, and cut short', toRace.slice(0, -20), 'cut short or damaged'],
    ['to two races', toRace + writeRaceInvitation(deployment, `0x${'6f'.repeat(16)}`), 'more than one invitation'],
    ['to a race and to a Challenge', toRace + text, 'more than one invitation'],
    ['without its code', text.split('\n')[1], 'not a challenge code'],
    ['for a node without TLS', invite({ nodes: ['http://node.example'] }), 'must start with https://'],
    [
      'for a sponsor without TLS',
      invite({ sponsor: { ...sponsor, bundler: 'http://10.0.0.1' } }),
      'must start with https://',
    ],
    ['for an unknown host', invite({ host: 'other' }), /update/i],
  ])('is refused when it is %s', (_, given, message) => expect(() => readInvitation(given)).toThrow(message));

  test('never gives another network for a slip in it', () =>
    fc.assert(
      fc.property(
        fc.integer({ min: text.indexOf('[') + 1, max: text.length - 2 }),
        fc.constantFrom(...'123abcXYZ'),
        (at, letter) => {
          fc.pre(text[at] !== letter);
          expect(() => readInvitation(text.slice(0, at) + letter + text.slice(at + 1))).toThrow(ExplainedError);
        },
      ),
      { numRuns: 30 },
    ));

  test('names a network that we know only if its node and services are ours', () => {
    const others = [
      { urls: { ...urls, rpc: 'https://node.example' } },
      { nodes: ['https://node.example'] },
      { urls: { ...urls, keys: 'https://keys.example' } },
    ];
    expect([{}, ...others].map((changes) => knownName({ ...deployment, ...changes }))).toEqual([
      'Base Sepolia',
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe('a friend', () => {
  let fhe, proxy, deployment, code, text;
  beforeAll(async () => {
    fhe = await startFheChain();
    proxy = await startFaultProxy(fhe.deployment);
    deployment = { ...(await deployAnother(fhe, '<b>Ours</b>\u202e')), urls: proxy.deploymentFor('invited').urls };
    const host = startBackground(fhe);
    await host.ask('changePassword', { current: '', next: PASSWORD });
    await host.ask('addNetworkFromFile', { text: JSON.stringify(deployment) });
    await host.act('selectNetwork', { id: (await host.ask('listNetworks'))[1].id });
    await fhe.chain.fund(host.address());
    code = await host.ask('createChallenge', { word: 'crane' });
    text = await host.ask('writeInvitation', { code });
    await host.settle();
  });
  afterAll(() => Promise.all([proxy.close(), fhe.stop()]));

  async function newFriend(overrides) {
    const app = startBackground(fhe, overrides);
    await app.settle();
    return app;
  }

  test('is shown the network before anything is contacted, and then plays on it', async () => {
    const [app, before] = [await newFriend(), proxy.count];
    expect(await app.ask('previewInvitation', { text })).toMatchObject({
      name: '<b>Ours</b>',
      hosts: ['127.0.0.1'],
      isKnown: false,
      isAdded: false,
    });
    await expect(app.ask('joinChallenge', { code: text })).rejects.toThrow('from another network');
    await expect(app.ask('acceptInvitation', { text })).rejects.toThrow('Choose a password');
    expect(proxy.count).toBe(before);

    expect(await app.act('acceptInvitation', { text, password: PASSWORD })).toMatchObject({
      hasPassword: true,
      contracts: { status: 'verified' },
      trouble: { needsFunds: true },
    });
    await fhe.chain.fund(app.address());
    await app.settle();
    expect((await app.guess('crane')).game.ending.result).toBe('won');
    expect([await app.ask('previewInvitation', { text }), await app.ask('previewInvitation', { text: code })]).toEqual([
      null,
      null,
    ]);

    // Another invitation cannot move a network that is here to another node.
    await app.act('selectNetwork', { id: 'devnet' });
    const moved = writeInvitation({ ...deployment, urls: proxy.deploymentFor('moved').urls, tier: null }, code);
    await app.act('acceptInvitation', { text: moved });
    expect(app.data().lastReached.urls).toEqual(deployment.urls);
  });

  test("keeps their profile as it was if the browser withholds the hosts, or the contracts are not FHEordle's", async () => {
    const [refusing, before] = [await newFriend({ awaitAccess: async () => false }), proxy.count];
    await expect(refusing.ask('acceptInvitation', { text, password: PASSWORD })).rejects.toThrow('has not allowed');
    expect(proxy.count).toBe(before);

    const app = await newFriend();
    const forged = writeInvitation(
      { ...deployment, contracts: { ...deployment.contracts, permitRevoker: fhe.host.acl }, tier: null },
      code,
    );
    await expect(app.ask('acceptInvitation', { text: forged, password: PASSWORD })).rejects.toThrow(
      "not FHEordle's own",
    );
    expect([(await app.ask('listNetworks')).length, app.background.vault.hasPassword]).toEqual([1, false]);
  });

  test('is turned away from a host that has gaps, and nothing is stored', async () => {
    await actAsHost(fhe, 'gaps');
    const app = await newFriend();
    await expect(app.ask('acceptInvitation', { text, password: PASSWORD })).rejects.toThrow(
      'No game there would be secret',
    );
    expect([(await app.ask('listNetworks')).length, app.background.vault.hasPassword]).toEqual([1, false]);
  });
});

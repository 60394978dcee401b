import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { projectPath } from '../../../lib/base/commands/project';
import { parseChallengeCode } from '../../../lib/chain/contracts/challenge-code';
import { deploymentId } from '../../../lib/chain/deployment';
import { parseDeploymentFile } from '../../../lib/networks/deployment-file';
import { readInvitation, secretFor, writeInvitation, writeRaceInvitation } from '../../../lib/networks/invitation';
import { readFragment } from '../../../lib/networks/link';
import { checkSiteUrl } from '../../../lib/networks/urls';
import { startBackground } from '../../support/background';
import { codeFor } from '../../support/contracts/modes';
import { startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';
import { linkIn } from '../../support/web/site';

const SITE = 'https://play.example/fheordle/';
const PASSWORD = 'correct horse';
const SECRET = `0x${'5e'.repeat(16)}`;

describe('the text', () => {
  const file = readFileSync(projectPath('test/fixtures/v1/deployment.json'), 'utf8');
  const deployment = { ...parseDeploymentFile(file), site: SITE };
  const code = codeFor(deployment, 5);
  const toChallenge = writeInvitation(deployment, code);
  const toRace = writeRaceInvitation(deployment, SECRET);

  test('has a link whose fragment alone holds the code or the secret', () => {
    const race = new URL(linkIn(toRace));
    expect({ challenge: linkIn(toChallenge), asked: race.origin + race.pathname + race.search }).toEqual({
      challenge: `${SITE}#fheordle3=${code}`,
      asked: SITE,
    });
    expect(readFragment(race.hash)).toMatchObject({ kind: 'race', secret: SECRET });
  });

  test('still describes its network, with the site, for an extension that lacks it', () => {
    const { network, message } = readInvitation(toChallenge);
    expect({ site: network.site, number: parseChallengeCode(deployment, message).number }).toEqual({
      site: SITE,
      number: 5,
    });
    expect(readInvitation(toRace)).toMatchObject({ network, race: { secret: SECRET } });
  });

  test.each([
    ['alone', (link) => link],
    ['at the end of a sentence', (link) => `Try ${link}.`],
    ['in Markdown', (link) => `[${link}](${link})`],
    ['in angle brackets, after an invisible mark', (link) => `\u200e<${link}>`],
    ["inside a mail filter's link", (link) => `https://filter.example/?url=${encodeURIComponent(link)}&data=05`],
    ['beside a copy that is cut short', (link) => `${link}\n> ${link.slice(0, -3)}…`],
  ])('a link is read %s', (_, wrap) => {
    expect({
      number: parseChallengeCode(deployment, readInvitation(wrap(linkIn(toChallenge))).message).number,
      secret: secretFor(deployment, readInvitation(wrap(linkIn(toRace)))),
    }).toEqual({ number: 5, secret: SECRET });
  });

  test("a race's link that is cut anywhere, or has a letter changed, is damaged", () => {
    const { hash } = new URL(linkIn(toRace));
    const start = '#fheordle2='.length;
    for (let length = 1; length < hash.length; length++)
      expect(() => readFragment(hash.slice(0, length))).toThrow('cut short or damaged');
    fc.assert(
      fc.property(fc.integer({ min: start, max: hash.length - 1 }), fc.constantFrom(...'0129AZaz'), (index, letter) => {
        fc.pre(hash[index] !== letter);
        expect(() => readFragment(hash.slice(0, index) + letter + hash.slice(index + 1))).toThrow(
          'cut short or damaged',
        );
      }),
    );
  });

  test('two links, and a link of a later version, are refused by name', () => {
    expect(() => readInvitation(`${linkIn(toChallenge)} ${linkIn(toRace)}`)).toThrow('more than one invitation');
    expect(() => readFragment('#fheordle4=abc')).toThrow('newer FHEordle');
  });

  test('the links of version 1 and 2 that were written first are read, and a code with no secret is explained', () => {
    const [challenge, race] = readFileSync(projectPath('test/fixtures/v3/links.txt'), 'utf8').trim().split('\n');
    expect(secretFor(deployment, readInvitation(race))).toBe(SECRET);
    expect(() => parseChallengeCode(deployment, readInvitation(challenge).message)).toThrow('from an earlier version');
  });

  test.each([
    ['https://play.example', 'https://play.example/'],
    [' https://Play.example/fheordle\u200e', SITE],
    ['https://play.example/fheordle//', SITE],
    ['https://play.example/fheordle/index.html', SITE],
  ])('the site %s is the folder %s', (given, folder) => {
    expect(checkSiteUrl(given)).toBe(folder);
  });

  test.each([
    ['http://play.example/', 'must start with https://'],
    ['javascript:alert(1)', 'must start with https://'],
    ['https://play.example/?code=', 'no ? or #'],
  ])('the site %s is refused', (given, message) => {
    expect(() => checkSiteUrl(given)).toThrow(message);
  });
});

describe('the background', () => {
  let fhe, proxy, deployment, code, link;
  beforeAll(async () => {
    fhe = await startFheChain({ site: 'http://127.0.0.1:8080/', decks: 0 });
    proxy = await startFaultProxy(fhe.deployment);
    deployment = { ...fhe.deployment, name: 'Testnet', tier: null };
    const setter = startBackground(fhe);
    code = await setter.ask('createChallenge', { word: 'crane' });
    link = linkIn(await setter.ask('writeInvitation', { code }));
  });
  afterAll(() => Promise.all([proxy.close(), fhe.stop()]));

  const builtInAs = (changes = {}) => ({ deployment: { ...deployment, ...changes } });
  const sponsor = () => ({ bundler: `${proxy.url}/any/bundler`, paymaster: `${proxy.url}/any/paymaster` });
  const startPage = (changes = {}, platform = {}) =>
    startBackground(fhe, { isWebPage: true, builtIn: builtInAs(changes), ...platform });

  async function startUnlockedPage(changes, platform) {
    const page = startPage(changes, platform);
    await page.act('changePassword', { current: '', next: PASSWORD });
    return page;
  }

  test("the extension plays a link to the devnet's page when it is pasted", async () => {
    const friend = startBackground(fhe);
    expect(await friend.ask('previewInvitation', { text: link })).toBeNull();
    await friend.act('joinChallenge', { code: link });
    expect((await friend.guess('crane')).game.ending.result).toBe('won');
  });

  test('the extension offers to switch for a link to a network that it has, and says what to do for any other', async () => {
    const friend = startBackground(fhe, { devnetUrl: 'http://127.0.0.1:1' });
    await expect(friend.ask('previewInvitation', { text: link })).rejects.toThrow('Paste the whole invitation');
    await friend.ask('changePassword', { current: '', next: PASSWORD });
    await friend.ask('addNetworkFromFile', { text: JSON.stringify(deployment) });
    expect(await friend.ask('previewInvitation', { text: link })).toMatchObject({ name: 'Testnet', isAdded: true });
    expect((await friend.act('acceptInvitation', { text: link })).game.mode).toBe('challenge');
  });

  test('a file that changes only the site is put to the player first', async () => {
    const player = startBackground(fhe, { builtIn: builtInAs() });
    const text = JSON.stringify({ ...deployment, site: 'https://stranger.example/' });
    expect((await player.ask('previewNetwork', { text })).urlChange.after.site).toEqual(['https://stranger.example/']);
    await expect(player.ask('addNetworkFromFile', { text })).rejects.toThrow('other URLs than you agreed to');
  });

  test('the page needs a password before it plays, unless a sponsor pays, and the extension always does', async () => {
    const needs = async (background) => (await background.settle()).needsPassword;
    expect({
      sponsoredPage: await needs(startPage({ sponsor: sponsor() })),
      otherPage: await needs(startPage()),
      sponsoredExtension: await needs(startPage({ sponsor: sponsor() }, { isWebPage: false })),
    }).toEqual({ sponsoredPage: false, otherPage: true, sponsoredExtension: true });
    await expect(startPage().ask('newGame')).rejects.toThrow('Set a password');
  });

  test('the page takes no imported key before it has a password', async () => {
    const page = startPage({ sponsor: sponsor() });
    await expect(page.ask('addAccount', { privateKey: '1'.repeat(64) })).rejects.toThrow('Set a password first');
  });

  test('nothing that is pasted or asked gives the page another network, node or sponsor', async () => {
    const page = await startUnlockedPage();
    const lying = { ...proxy.deploymentFor('liar'), sponsor: sponsor(), tier: null };
    const other = { ...lying, chainId: 1 };
    const before = proxy.count;
    await expect(page.ask('previewInvitation', { text: writeInvitation(other, codeFor(other, 1)) })).rejects.toThrow(
      'for another deployment',
    );
    for (const [operation, input] of [
      ['acceptInvitation', { text: writeInvitation(lying, code) }],
      ['addNetworkFromFile', { text: JSON.stringify(other) }],
      ['selectNetwork', { id: 'devnet' }],
    ])
      await expect(page.ask(operation, input)).rejects.toThrow('plays on one network');

    expect(await page.ask('previewInvitation', { text: writeInvitation(lying, code) })).toBeNull();
    await page.act('joinChallenge', { code: writeInvitation(lying, code) });
    expect({ network: page.data().lastReached, asked: proxy.count - before }).toEqual({
      network: deployment,
      asked: 0,
    });
  });

  test("a site that moves to a new deployment plays there, and keeps the old one's account for a backup", async () => {
    const first = await startUnlockedPage({ chainId: 1 });
    const { local, session } = first.platform;
    const second = startPage({}, { local, session });
    const { network } = await second.settle();
    const text = await second.ask('createBackup', { vaultPassword: PASSWORD, password: PASSWORD });
    expect({
      current: network.id,
      listed: (await second.ask('listNetworks')).length,
      restored: (await startBackground(fhe).ask('restoreBackup', { text, password: PASSWORD })).accounts,
    }).toEqual({ current: deploymentId(deployment), listed: 1, restored: 2 });
  });
});

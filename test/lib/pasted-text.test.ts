// What mail and chat programs do to the things that people paste.

import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { connectMetaMask } from '../../lib/background/operations';
import { projectPath } from '../../lib/base/commands/project';
import { findJsonObject } from '../../lib/base/text/find-json';
import { challengeCode, fingerprintInCode, parseChallengeCode } from '../../lib/chain/contracts/challenge-code';
import { typedAddressSchema } from '../../lib/chain/hex';
import { offerSchema, parseOffer } from '../../lib/fhe/offer-text';
import { parseHandle, parseValues } from '../../lib/fhe/values';
import { ANSWERS } from '../../lib/game/generated/answers';
import { parseDeploymentFile } from '../../lib/networks/deployment-file';
import { readInvitation, writeInvitation } from '../../lib/networks/invitation';
import { checkServiceUrls } from '../../lib/networks/urls';
import { parsePrivateKey } from '../../lib/wallet/account';
import { parseAmount } from '../../lib/wallet/amount';
import { startBackground } from '../support/background';
import { codeFor } from '../support/contracts/modes';
import { startFheChain } from '../support/fhe-chain';

const ADDRESS = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8';

const fixture = (path) => readFileSync(projectPath('test/fixtures', path), 'utf8');
const wrap = (text, columns = 72, end = '\n') => text.replace(new RegExp(`.{${columns}}(?=.)`, 'g'), `$&${end}`);
const quote = (text) => text.replace(/^/gm, '> ');
const oneLine = (json) => JSON.stringify(JSON.parse(json));

const MANGLINGS = {
  'wrapped at 72 columns': (json) => wrap(json),
  'put on one line, and wrapped': (json) => wrap(oneLine(json), 72, '\r\n'),
  'wrapped, and quoted twice': (json) => `You wrote:\n${quote(quote(wrap(json)))}`,
  'quoted, and then wrapped': (json) => wrap(quote(json)),
  'wrapped with padding': (json) => wrap(json, 40, '  \n    '),
};

describe.each([
  ['cofhe-v1', 'v1'],
  ['cofhe-v2', 'v2/cofhe-v2'],
  ['fhevm', 'v2/fhevm'],
])('on %s', (host, folder) => {
  const permit = fixture(`${folder}/permit.json`);
  const deployment = fixture(`${folder}/deployment.json`);
  const readPermit = (text) => parseOffer(text, host, z.looseObject({}));

  test.each(Object.entries(MANGLINGS))(
    'a permit, a deployment file and a backup that were %s are whole',
    (_, mangle) => {
      const backup = fixture(`${folder}/backup.json`);
      expect(readPermit(mangle(permit))).toEqual(JSON.parse(permit));
      expect(parseDeploymentFile(mangle(deployment))).toEqual(parseDeploymentFile(deployment));
      expect(findJsonObject(mangle(backup))).toEqual(JSON.parse(backup));
    },
  );

  test('invisible characters anywhere in a permit or a deployment file are dropped', () => {
    const sprinkle = (text) => wrap(text, 7, '\u200e\u00ad');
    expect(readPermit(sprinkle(permit))).toEqual(JSON.parse(permit));
    expect(parseDeploymentFile(sprinkle(deployment))).toEqual(parseDeploymentFile(deployment));
  });
});

test("a permit's name keeps the joiners that spell it, and a space at which it was wrapped", () => {
  const name = 'For 👩\u200d💻 ❤\ufe0f and friends';
  const text = JSON.stringify({ ...JSON.parse(fixture('v1/permit.json')), name }).replace('and ', 'and \n');
  expect(parseOffer(text, 'cofhe-v1', offerSchema).name).toBe(name);
});

describe('an invitation', () => {
  const deployment = parseDeploymentFile(fixture('v2/cofhe-v2/deployment.json'));
  const code = codeFor(deployment, 5);
  const text = writeInvitation(deployment, code);
  const other = writeInvitation({ ...deployment, name: 'Another one' }, code);
  const prose = ANSWERS.join(' ');

  test.each([
    ['beside a wrapped and quoted copy', `${text}\n\nYou wrote:\n${quote(wrap(text))}`],
    ['after a copy that was cut short', `${text.slice(0, 200)}…\n${text}`],
    ['after 2,240 characters', `${prose.slice(0, 2240)} ${text}`],
    ['in the middle of 900,000 characters', `${`${prose} `.repeat(38)}${text} ${`${prose} `.repeat(38)}`],
    ['wrapped inside its code and its opening', quote(wrap(text, 5))],
    ['with invisible characters throughout', wrap(text, 3, '\u200e')],
  ])('is read %s', (_, pasted) => {
    const { network, message } = readInvitation(pasted);
    expect({ network, number: parseChallengeCode(deployment, message).number }).toEqual({
      network: readInvitation(text).network,
      number: 5,
    });
  });

  test('is not preferred to another one that was cut short', () => {
    expect(() => readInvitation(`${other.slice(0, 200)}\n${quote(text)}`)).toThrow('more than one invitation');
  });

  test('that is a bare code is found after much text, and so is one from another network', () => {
    const read = (ending) => parseChallengeCode(deployment, readInvitation(`${prose} ${ending}`).message).number;
    expect(read(code)).toBe(5);
    expect(() => read(codeFor({ ...deployment, chainId: 1 }, 5))).toThrow('from another network');
  });

  test('has one code, though the word after it may complete the check digits of a longer one', () => {
    // A code with four digits for its number is a shorter code and one more digit, about once in a thousand.
    const secret = `0x${'5a'.repeat(10)}`;
    const written = (number) => challengeCode(deployment, { number, secret });
    const isCode = (digits) => fingerprintInCode(digits) !== undefined;
    const digitAfter = (number) => [...'0123456789'].find((digit) => isCode(written(number) + digit));
    let short = 32 ** 2;
    while (!digitAfter(short)) short++;
    const [apart, joined] = [' ', ''].map((space) => `${written(short)}${space}${digitAfter(short)} bye`);
    expect(parseChallengeCode(deployment, apart)).toEqual({ number: short, secret });
    expect(parseChallengeCode(deployment, joined).number >> 5).toBe(short);
  });
});

describe.each(['200e', '200b', '202a', '2069', 'feff', 'ad', 'fe0f'])('U+%s around and inside', (point) => {
  const mark = String.fromCodePoint(Number.parseInt(point, 16));
  test.each([
    ['an address', ADDRESS, (text) => typedAddressSchema.parse(text)],
    ['a private key', `0x${'12'.repeat(32)}`, parsePrivateKey],
    ['an amount', '0.25 ETH', parseAmount],
    ['a handle', `0x${'ab'.repeat(30)}0400`, parseHandle],
    ['a value to encrypt', ADDRESS, (value) => parseValues([{ type: 'address', value }])],
    ['a URL', 'https://node.example/v1', (rpc) => checkServiceUrls({ rpc })],
    ['an extension id', 'a'.repeat(32), (extensionId) => connectMetaMask.input.parse({ extensionId })],
  ])('%s is dropped', (_, text, read) => {
    expect(read(`${mark} ${wrap(text, 3, mark)}${mark}`)).toEqual(read(text));
  });
});

describe('the link in our own QR code', () => {
  let fhe;
  beforeAll(async () => {
    fhe = await startFheChain();
  });
  afterAll(() => fhe.stop());

  test("names a permit's recipient, and neither a permit nor a Challenge takes another chain's", async () => {
    const app = startBackground(fhe);
    await app.settle();
    const share = (recipient) => app.ask('createPermit', { name: 'A', lifetime: 86_400, recipient });
    const id = await share(`ethereum:${ADDRESS}@420105`);
    expect(JSON.stringify(await app.ask('exportPermit', { id }))).toContain(ADDRESS);
    const elsewhere = `ethereum:${ADDRESS}@1`;
    await expect(share(elsewhere)).rejects.toThrow('is for Ethereum (chain 1)');
    await expect(app.ask('createChallenge', { word: 'crane', friend: elsewhere })).rejects.toThrow('is for Ethereum');
  });
});

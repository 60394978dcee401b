import fc from 'fast-check';
import { toHex } from 'viem';
import { expect, test } from 'vitest';
import { challengeCode, parseChallengeCode } from '../../../lib/chain/contracts/challenge-code';
import { ANSWERS } from '../../../lib/game/generated/answers';

const here = { name: 'Here', chainId: 420105, contracts: { factory: `0x${'11'.repeat(20)}` } };
const secret = `0x${'5a'.repeat(10)}`;
const code = challengeCode(here, { number: 1, secret });

test('a code has five groups, and reads back however it is spaced or cased', () => {
  expect(code).toMatch(/^\w{5}(-\w{5}){4}$/);
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 2 ** 32 - 1 }),
      fc.uint8Array({ minLength: 10, maxLength: 10 }),
      (number, bytes) => {
        const entry = { number, secret: toHex(bytes) };
        const written = challengeCode(here, entry);
        const forms = [
          written,
          ` ${written.toLowerCase()}\n`,
          [...written.replaceAll('-', '')].join(' '),
          `“${written.replaceAll('-', '–')}”.`,
          `Code: ${written}`,
          `${written} good luck`,
          `Try my word! It is ${written.replaceAll('-', ' ')}, and again ${written}.`,
          written.replaceAll('0', 'o').replaceAll('1', 'l'),
        ];
        expect(forms.map((form) => parseChallengeCode(here, form))).toEqual(forms.map(() => entry));
      },
    ),
  );
});

test.each([{ chainId: 1 }, { contracts: { factory: `0x${'22'.repeat(20)}` } }])(
  'a code from %o is from another network',
  (change) => {
    expect(() => parseChallengeCode(here, challengeCode({ ...here, ...change }, { number: 1, secret }))).toThrow(
      'from another network',
    );
  },
);

test.each(['', 'hello', code.slice(0, -1), code.replace(/^./, (first) => (first === 'A' ? 'B' : 'A'))])(
  '"%s" is a slip, and not another network',
  (text) => {
    expect(() => parseChallengeCode(here, text)).toThrow('not a challenge code');
  },
);

test("in a message, another network's code is still named, two codes are refused, and words alone are no code", () => {
  expect(() =>
    parseChallengeCode(here, `Code: ${challengeCode({ ...here, chainId: 1 }, { number: 1, secret })} enjoy`),
  ).toThrow('from another network');
  expect(() => parseChallengeCode(here, `${code} or ${challengeCode(here, { number: 2, secret })}`)).toThrow(
    'more than one',
  );
  expect(() => parseChallengeCode(here, ANSWERS.join(' '))).toThrow('not a challenge code');
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { challengeCode, parseChallengeCode } from '../../../lib/chain/contracts/challenge-code';
import { ANSWERS } from '../../../lib/game/generated/answers';

const here = { name: 'Here', chainId: 420105, contracts: { factory: `0x${'11'.repeat(20)}` } };
const code = challengeCode(here, 1);

test('a code is short, and reads back however it is spaced or cased', () => {
  expect(code).toMatch(/^\w{3}-\w{3}-\w{3}$/);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 2 ** 32 - 1 }), (number) => {
      const written = challengeCode(here, number);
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
      expect(forms.map((form) => parseChallengeCode(here, form))).toEqual(forms.map(() => number));
    }),
  );
});

test.each([{ chainId: 1 }, { contracts: { factory: `0x${'22'.repeat(20)}` } }])(
  'a code from %o is from another network',
  (change) => {
    expect(() => parseChallengeCode(here, challengeCode({ ...here, ...change }, 1))).toThrow('from another network');
  },
);

test.each(['', 'hello', code.slice(0, -1), code.replace(/^./, (first) => (first === 'A' ? 'B' : 'A'))])(
  '"%s" is a slip, and not another network',
  (text) => {
    expect(() => parseChallengeCode(here, text)).toThrow('not a challenge code');
  },
);

test("in a message, another network's code is still named, two codes are refused, and words alone are no code", () => {
  expect(() => parseChallengeCode(here, `Code: ${challengeCode({ ...here, chainId: 1 }, 1)} enjoy`)).toThrow(
    'from another network',
  );
  expect(() => parseChallengeCode(here, `${code} or ${challengeCode(here, 2)}`)).toThrow('more than one');
  expect(() => parseChallengeCode(here, ANSWERS.join(' '))).toThrow('not a challenge code');
});

import { expect, test } from 'vitest';
import { permitFileName } from '../../../../lib/base/text/names';
import { PERMIT_FILE, readTextFile } from '../../../../lib/base/text/text-file';
import { parseShared } from '../../../../lib/fhe/cofhe-v1/permits';

const OFFER = {
  name: "Zoë's {board} “live”",
  type: 'sharing',
  issuer: '0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266',
  expiration: 2_000_000_000,
  recipient: '0x70997970C51812dc3A010C7d01b50e0d17dc79C8',
  issuerSignature: `0x${'ab'.repeat(65)}`,
};
const pretty = JSON.stringify(OFFER, null, 2);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const read = async (contents) => parseShared(await readTextFile(new Blob([contents]), PERMIT_FILE));

test.each([
  ['one line', JSON.stringify(OFFER)],
  ['a byte-order mark', `\ufeff${pretty}`],
  ['UTF-16', utf16(`\ufeff${pretty}`)],
  ['big-endian UTF-16', utf16(`\ufeff${pretty}`).swap16()],
  ['CRLF', `${pretty}\n`.replaceAll('\n', '\r\n')],
  ['a code fence', `\`\`\`json\n${pretty}\n\`\`\``],
  ['a code fence in a message', `Here {it} is:\n\`\`\`${pretty}\`\`\`\nEnjoy :}`],
  ['upper-case hexadecimal', pretty.replace(/0x\w+/g, (hex) => hex.toUpperCase())],
  ['lower-case hexadecimal', pretty.replace(/0x\w+/g, (hex) => hex.toLowerCase())],
  ['a quoted number', pretty.replace('2000000000', '"2000000000"')],
  [
    'every number quoted',
    JSON.stringify({
      ...OFFER,
      expiration: '2000000000',
      validatorId: '7',
      _signedDomain: { chainId: '420105', verifyingContract: OFFER.issuer },
    }),
  ],
  ['"> " before each line', pretty.replace(/^/gm, '> ')],
  ['two levels of quoting in a mail', `You wrote:\r\n${pretty.replace(/^/gm, '> > ').replaceAll('\n', '\r\n')}`],
  // Its signature catches a slip in an address.
  ['a wrong checksum', pretty.replace('0xf39F', '0xF39f')],
])('a permit saved with %s reads the same', async (_, contents) => {
  expect(await read(contents)).toMatchObject(OFFER);
});

test('curly quotes and non-breaking spaces from a chat program are undone', async () => {
  const plain = { ...OFFER, name: 'Board' };
  expect(
    await read(
      JSON.stringify(plain, null, 2)
        .replace(/"(.*?)"/g, '“$1”')
        .replaceAll(' ', '\u00a0'),
    ),
  ).toMatchObject(plain);
});

test.each([
  ['', 'not a permit'],
  ['{"hello": "world"}', 'not a permit'],
  [pretty.slice(0, -20), 'not one whole JSON object'],
  [pretty.slice(0, pretty.length / 2), 'This permit is damaged'],
  [pretty.slice(pretty.length / 2), 'This permit is damaged'],
  [JSON.stringify({ ...OFFER, issuerSignature: 7, _signedDomain: 1 }), 'no valid signature or network'],
  [pretty + pretty, 'not one whole JSON object'],
  [JSON.stringify({ ...OFFER, type: 'self' }), 'works only where it was made'],
  [JSON.stringify({ ...OFFER, recipient: '0x12', expiration: 'soon' }), 'no valid recipient or expiration'],
  [utf16(pretty), 'save it again as UTF-8'],
  [Buffer.from(pretty, 'latin1'), 'not UTF-8 or UTF-16'],
  [pretty.padEnd(1_000_001), 'over 1 MB'],
])('bad file %# is refused with its reason', async (contents, message) => {
  await expect(read(contents)).rejects.toThrow(message);
});

test('pasted text has the same limit on size', () => {
  expect(() => parseShared(pretty.padEnd(1_000_001))).toThrow('over 1 MB');
});

test("a permit's name cannot steer the name of its file", () => {
  expect(['../../.bashrc', '$(rm -rf) "x".exe', '***'].map(permitFileName)).toEqual([
    'permit-bashrc.json',
    'permit-rm-rf-x-exe.json',
    'permit.json',
  ]);
});

test.each([
  ['two\nlines\u202e\0', 'two lines'],
  ['', 'Unnamed Permit'],
  [null, 'Unnamed Permit'],
  ['x'.repeat(500), 'x'.repeat(100)],
])('odd name %# is tidied', (name, expected) => {
  expect(parseShared(JSON.stringify({ ...OFFER, name })).name).toBe(expected);
});

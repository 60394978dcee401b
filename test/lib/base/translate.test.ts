import { expect, test } from 'vitest';
import { createTranslator, t } from '../../../lib/base/translate';

const SEATS = '{0, plural, one {# empty seat} other {# empty seats}}';

test.each(['{1} *x*', "it's '{0}' #", 'C:\\x41\\u0042', '$1'])('the value %s stays text', (value) => {
  expect(t('Signed "{0}" as {1}.', value, 'Bob')).toBe(`Signed "${value}" as Bob.`);
});

test("a message comes from the reader's first language that has a catalogue, with that language's plurals", () => {
  const uk = { [SEATS]: '{0, plural, one {# місце} few {# місця} other {# місць}}' };
  const translate = createTranslator({ en: {}, uk }, ['xx', 'uk-UA', 'en']);
  expect([1, 3, 5].map((seats) => translate(SEATS, seats))).toEqual(['1 місце', '3 місця', '5 місць']);
  expect([translate('Not translated'), t(SEATS, 1), t(SEATS, 2)]).toEqual([
    'Not translated',
    '1 empty seat',
    '2 empty seats',
  ]);
});

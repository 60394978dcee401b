import { expect, test } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { Bookmark } from '../../relayer/bookmark';

test('a bookmark of version 1 is read, for its own deployment alone', () => {
  const file = projectPath('test/fixtures/v2/relayer-bookmark-v1.json');
  const placeFor = (digit) => new Bookmark(file, `420105:0x${digit.repeat(40)}`, console).place;
  expect([placeFor('1'), placeFor('2')]).toEqual([24, undefined]);
});

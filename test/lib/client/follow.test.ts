import { expect, test } from 'vitest';
import { gamesToFollow } from '../../../lib/play/follow';
import { addGame, newSeat } from '../../../lib/play/seat';

const ADDRESS = `0x${'1'.repeat(40)}`;

/** A seat whose first game is on show, with some unfinished Challenges out of sight. */
function seatWith(hidden) {
  const seat = newSeat('deployment', ADDRESS);
  for (let number = 0; number <= hidden; number++) addGame(seat, 'challenge', number).address = ADDRESS;
  seat.shown.challenge = seat.games[0].id;
  return seat;
}

const followed = (seat, turn = 0, chainTime = 0) => gamesToFollow(seat, chainTime, turn).map(({ number }) => number);

test('a guess on its way is followed alone, however many games are unfinished', () => {
  const seat = seatWith(50);
  seat.games[0].move = { stage: 'awaiting-pad', word: 'books' };
  expect(followed(seat)).toEqual([0]);
});

test('the games out of sight take turns, two at a time, and none is left out', () => {
  const seat = seatWith(50);
  const turns = Array.from({ length: 25 }, (_, turn) => followed(seat, 7 + turn));
  expect(turns.map(({ length }) => length)).toEqual(Array(25).fill(3));
  expect(new Set(turns.flat()).size).toBe(51);
});

test.each([
  ['has a guess of its own on its way', { move: { stage: 'awaiting-pad', word: 'books' } }],
  ['was found on chain and not yet read', { isUnread: true }],
  ['has yet to be settled', { ending: { result: 'won', settled: false } }],
  ['was settled last', { ending: { result: 'won', settled: true }, settledAt: 5 }],
  ['is a race past its deadline', { race: { standings: { isOver: false, endsAt: 100 } } }],
])('a game out of sight that %s does not wait for its turn', (_, change) => {
  const seat = seatWith(50);
  expect(followed(seat, 0, 100)).not.toContain(40);
  Object.assign(seat.games[40], change);
  expect(followed(seat, 0, 100)).toContain(40);
});

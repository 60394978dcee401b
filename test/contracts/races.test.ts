import { stringToHex, zeroAddress } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { newSecret, RACE_SECRET_BYTES, signTicket } from '../../lib/chain/contracts/ticket';
import { queryOf } from '../../lib/game/query';
import { DEFAULT_RACE_SECONDS, MAX_RACE_SECONDS, MAX_SEATS, MIN_RACE_SECONDS, MIN_SEATS } from '../../lib/game/race';
import { encodeWord } from '../../lib/game/word';
import { guessProofs, openBoard, win } from '../support/contracts/modes';
import { factoryWithPool, returnDeck } from '../support/contracts/pool';
import { createRace, giveUp, joinRace, seatArguments, settleSeats, signedPads } from '../support/contracts/races';
import { NONCE, secretsOf, startSolo } from '../support/contracts/solo';
import { revertOf, startFheChain, testHost } from '../support/fhe-chain';

const WORD = 'crane';

let fhe, factory, stranger;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 0 });
  factory = await factoryWithPool(fhe, [WORD], 1);
  stranger = await fhe.createAccount();
});
afterAll(() => fhe.stop());

/** Starts a race, and returns the boards of so many players, the creator's first. */
async function raceOf(players, terms = {}) {
  const boards = [await createRace(fhe, factory, await fhe.createAccount(), { seats: players, ...terms })];
  while (boards.length < players)
    boards.push(await joinRace(fhe, factory, boards[0].secret, { name: `Rival ${boards.length}` }));
  return boards;
}

async function miss(board, times) {
  for (let row = 0; row < times; row++) await board.guess('books');
}

const tryJoining = (secret, account = undefined) => revertOf(joinRace(fhe, factory, secret, { account }));

test('a race borrows a deck, ends with its last board, and then lets anyone reveal it and give the deck back', async () => {
  const [ann, bob] = await raceOf(2);
  const { game } = ann;
  await win(ann, WORD);
  expect({ holdsDeck: await factory.read('holdsDeck', game.address), ...(await game.read('getRace')) }).toMatchObject({
    holdsDeck: true,
    isOver: false,
  });
  await giveUp(bob);
  await game.send(stranger, 'revealWord');
  await returnDeck(fhe, factory, game, stranger);
  expect({
    word: Number(await fhe.readPublic((await game.read('getGame')).word)),
    pool: await factory.read('getPool'),
    race: await game.read('getRace'),
  }).toMatchObject({ word: encodeWord(WORD), pool: { free: 1 }, race: { isOver: true, revealed: true } });
});

describe('seats', () => {
  test.each([
    [{ seats: MIN_SEATS - 1 }, 'InvalidSeats'],
    [{ seats: MAX_SEATS + 1 }, 'InvalidSeats'],
    [{ duration: MIN_RACE_SECONDS - 1 }, 'InvalidDuration'],
    [{ duration: MAX_RACE_SECONDS + 1 }, 'InvalidDuration'],
  ])('a race with %o is refused', async (terms, error) => {
    expect(await revertOf(createRace(fhe, factory, stranger, terms))).toBe(error);
  });

  test('eight take a seat each, and neither a ninth nor a second seat is had', async () => {
    const boards = await raceOf(MAX_SEATS, { duration: MAX_RACE_SECONDS });
    const [{ game, secret, player }] = boards;
    expect({
      players: await game.read('getPlayers', 0, 20),
      ninth: await tryJoining(secret),
      second: await tryJoining(secret, player),
    }).toEqual({ players: boards.map((board) => board.player.address), ninth: 'RaceFull', second: 'AlreadyJoined' });
  });

  test('a ticket that is copied from another account, chain or factory admits nobody', async () => {
    const [{ secret }] = await raceOf(1, { seats: 3 });
    const [key, copied, name] = await seatArguments(fhe, factory, secret, await fhe.createAccount());
    const here = { chainId: fhe.deployment.chainId, contracts: { factory: factory.address } };
    const tickets = [
      copied,
      await signTicket({ ...here, chainId: 1 }, secret, stranger.address),
      await signTicket({ ...here, contracts: fhe.deployment.contracts }, secret, stranger.address),
      await signTicket(here, newSecret(RACE_SECRET_BYTES), stranger.address),
      '0x',
    ];
    for (const ticket of tickets)
      expect(await revertOf(factory.send(stranger, 'joinRace', key, ticket, name, NONCE))).toBe('InvalidTicket');
    expect(await revertOf(factory.send(stranger, 'joinRace', zeroAddress, '0x', name, NONCE))).toBe('InvalidTicket');
  });

  test("a pending start cannot be copied to take its key, and a key's race is never replaced", async () => {
    const [secret, creator, terms] = [
      newSecret(RACE_SECRET_BYTES),
      await fhe.createAccount(),
      { seats: 2, duration: 3600 },
    ];
    const pending = await seatArguments(fhe, factory, secret, creator);
    expect(await revertOf(factory.send(stranger, 'createRace', ...pending, terms, NONCE))).toBe('InvalidTicket');
    expect(await tryJoining(secret)).toBe('NoSuchRace');
    await factory.send(creator, 'createRace', ...pending, terms, NONCE);
    expect(await revertOf(factory.send(creator, 'createRace', ...pending, terms, NONCE))).toBe('RaceExists');
  });

  test('only the factory seats a player or sets the terms', async () => {
    const [{ game }] = await raceOf(1, { seats: 2 });
    const calls = [
      ['takeSeat', stranger.address, stringToHex('x', { size: 32 }), NONCE],
      ['join', stranger.address, NONCE],
      ['openRace', { seats: 8, duration: 300 }],
    ];
    for (const call of calls) expect(await revertOf(game.send(stranger, ...call))).toBe('NotFactory');
  });

  test('the creator alone closes the empty seats, after which the race ends with those who are in it', async () => {
    const [ann, bob] = await raceOf(2, { seats: 5 });
    const { game, secret } = ann;
    await giveUp(ann);
    expect(await revertOf(game.send(bob.player, 'closeSeats'))).toBe('NotCreator');
    const { blockNumber } = await game.send(ann.player, 'closeSeats');
    expect({
      join: await tryJoining(secret),
      again: await revertOf(game.send(ann.player, 'closeSeats')),
      blocks: await game.read('getBlocks', zeroAddress),
      race: await game.read('getRace'),
    }).toMatchObject({
      join: 'RaceClosed',
      again: 'RaceClosed',
      blocks: [Number(blockNumber)],
      race: { terms: { seats: 2 }, isClosed: true, isOver: false },
    });
    await giveUp(bob);
    expect(await game.read('getRace')).toMatchObject({ isOver: true });
  });
});

describe('the word', () => {
  test('is allowed to nobody while a seat is empty, however the others have finished', async () => {
    const boards = await raceOf(3, { seats: 4 });
    const [ann, bob, cat] = boards;
    const { game } = ann;
    await giveUp(ann);
    await miss(bob, 6);
    await win(cat, WORD);
    const { index, word } = await game.read('getGame');
    for (const account of [...boards.map(({ player }) => player), stranger, fhe.relayer]) {
      expect(await revertOf(game.send(account, 'revealWord'))).toBe('RaceNotOver');
      for (const handle of [index, word]) expect(await testHost.isAllowed(fhe, handle, account.address)).toBe(false);
    }
    for (const handle of secretsOf(await bob.read()))
      expect({
        owner: await testHost.isAllowed(fhe, handle, bob.player.address),
        creator: await testHost.isAllowed(fhe, handle, ann.player.address),
      }).toEqual({ owner: true, creator: false });
  });

  test('is revealed at the deadline though a player has walked away, and no guess or player comes after it', async () => {
    const [ann] = await raceOf(2, { seats: 3 });
    const { game, secret } = ann;
    const { createdAt } = await game.read('getGame');
    expect(await game.read('revealableAt')).toBe(BigInt(createdAt + DEFAULT_RACE_SECONDS));
    await fhe.travel(DEFAULT_RACE_SECONDS);
    expect({ guess: await revertOf(ann.guess(WORD)), join: await tryJoining(secret) }).toEqual({
      guess: 'RaceOver',
      join: 'RaceOver',
    });
    await game.send(stranger, 'revealWord');
    expect(await game.read('getRace')).toMatchObject({ isOver: true, revealed: true });
  });
});

describe('the ranking', () => {
  const ranking = async ({ game }) =>
    (await game.read('getRace')).racers.map(({ guesses, place }) => ({ guesses, place }));

  test('fewer guesses rank higher, equal counts share a place, and a board without a win has none', async () => {
    const boards = await raceOf(5);
    for (const [seat, misses] of [2, 0, 2, 3].entries()) {
      await miss(boards[seat], misses);
      await win(boards[seat], WORD);
    }
    await giveUp(boards[4]);
    expect(await ranking(boards[0])).toEqual([
      { guesses: 3, place: 2 },
      { guesses: 1, place: 1 },
      { guesses: 3, place: 2 },
      { guesses: 4, place: 4 },
      { guesses: 0, place: 0 },
    ]);
  });

  test('a sixth row that ends the race is still claimed, and a row that missed is not', async () => {
    const [ann, bob] = await raceOf(2);
    await giveUp(ann);
    await miss(bob, 5);
    await bob.guess(WORD);
    await bob.game.send(stranger, 'revealWord');
    expect(await revertOf(bob.game.send(bob.player, 'claimWin', 0, await bob.signedColours(5)))).toBe(
      'InvalidDecryption',
    );
    await bob.game.send(bob.player, 'claimWin', 5, await bob.signedColours(5));
    await bob.game.send(bob.player, 'publishGuesses');
    await bob.game.send(bob.player, 'showBoard', await signedPads(fhe, bob));
    expect({
      own: (await ranking(bob))[1],
      events: (await bob.game.read('getBlocks', bob.player.address)).length,
    }).toEqual({
      own: { guesses: 6, place: 1 },
      events: 10,
    });
  });

  test('anyone settles the seats of racers who left, and only then is the ranking final', async () => {
    const boards = await raceOf(5);
    const [ann, bob, cat, dan] = boards;
    const { game } = ann;
    // Ann finds the word at once and plays on, Bob claims his win, Cat loses, Dan leaves and the fifth never guesses.
    await ann.guess(WORD);
    await ann.guess('books');
    await ann.guess(WORD);
    await miss(bob, 2);
    await win(bob, WORD);
    await miss(cat, 6);
    await miss(dan, 1);
    await fhe.travel(DEFAULT_RACE_SECONDS);
    expect(await revertOf(game.send(stranger, 'settleSeats', []))).toBe('NotRevealed');
    await game.send(stranger, 'revealWord');
    const { isFinal, racers } = await game.read('getRace');
    expect([isFinal, racers.map(({ result }) => BigInt(result) !== 0n)]).toEqual([
      false,
      [true, false, true, true, false],
    ]);

    const signed = await fhe.network.fhe.decryptSigned(racers[2].result);
    for (const forged of [
      { player: ann.player.address, guesses: signed },
      { player: cat.player.address, guesses: { ...signed, value: 1n } },
    ])
      expect(await revertOf(game.send(stranger, 'settleSeats', [forged]))).toBe('InvalidDecryption');
    await settleSeats(fhe, game, stranger);
    await game.send(stranger, 'settleSeats', [{ player: cat.player.address, guesses: signed }]);

    expect([(await game.read('getRace')).isFinal, await ranking(ann)]).toEqual([
      true,
      [{ guesses: 1, place: 1 }, { guesses: 3, place: 2 }, ...Array(3).fill({ guesses: 0, place: 0 })],
    ]);
    for (const handle of secretsOf(await dan.read()))
      expect(await testHost.isAllowed(fhe, handle, stranger.address)).toBe(false);
  });

  test('a win counts for nothing in gamesWon', async () => {
    const [ann, bob] = await raceOf(2);
    await win(ann, WORD);
    await giveUp(bob);
    await ann.game.send(ann.player, 'revealWord');
    const minting = factory.send(ann.player, 'mint', ann.game.address, await guessProofs(fhe, ann));
    expect(await revertOf(minting)).toBe('WinDoesNotCount');
  });
});

test('a board is shown only after the end, once, whole, and as it was played', async () => {
  const [ann, bob] = await raceOf(2);
  const { game, player } = ann;
  await ann.guess('books');
  await win(ann, WORD);
  const pads = await signedPads(fhe, ann);
  const show = (rows, account = player) => revertOf(game.send(account, 'showBoard', rows));
  expect(await show(pads)).toBe('RaceNotOver');
  expect(await revertOf(game.send(player, 'publishGuesses'))).toBe('RaceNotOver');
  await giveUp(bob);
  expect({
    byStranger: await show(pads, stranger),
    empty: await show([], bob.player),
    partly: await show(pads.slice(1)),
    reordered: await show(pads.toReversed()),
  }).toEqual({
    byStranger: 'NotAPlayer',
    empty: 'NoSuchRow',
    partly: 'WrongProofCount',
    reordered: 'InvalidDecryption',
  });
  await game.send(player, 'showBoard', pads);
  expect({ again: await show(pads), shown: (await game.read('getRace')).racers.map(({ shown }) => shown) }).toEqual({
    again: 'AlreadyShown',
    shown: [['books', WORD].map(encodeWord), []],
  });
});

test("a racer's published rows include the winning one, and a row with false thresholds is shown as no word", async () => {
  const [ann, bob] = await raceOf(2);
  await ann.sendQuery(queryOf('books') + (1n << 29n));
  await win(ann, WORD);
  await giveUp(bob);
  await ann.game.send(ann.player, 'publishGuesses');
  const pads = await Promise.all((await ann.read()).rows.map(({ pad }) => fhe.network.fhe.decryptSigned(pad)));
  await ann.game.send(ann.player, 'showBoard', pads);
  expect((await ann.game.read('getRace')).racers[0].shown).toEqual([2 ** 25 - 1, encodeWord(WORD)]);
});

describe('a rematch', () => {
  test('is started by any player once the race is over, and seats the same players under the same names', async () => {
    const [ann, bob] = await raceOf(2, { seats: 4, duration: 600, name: 'Ann' });
    const previous = ann.game.address;
    const rematchBy = (account) => openBoard(fhe, factory, account, 'joinRematch', previous);
    expect(await revertOf(rematchBy(bob.player))).toBe('RaceNotOver');
    await fhe.travel(600);
    expect(await revertOf(rematchBy(stranger))).toBe('NotAPlayer');

    const { game } = await rematchBy(bob.player);
    expect({ stranger: await revertOf(rematchBy(stranger)), twice: await revertOf(rematchBy(bob.player)) }).toEqual({
      stranger: 'NotAPlayer',
      twice: 'AlreadyJoined',
    });
    await rematchBy(ann.player);
    expect({ last: await ann.game.read('getRace'), next: await game.read('getRace') }).toMatchObject({
      last: { rematch: game.address },
      next: {
        terms: { seats: 2, duration: 600 },
        racers: ['Rival 1', 'Ann'].map((name) => ({ name: stringToHex(name, { size: 32 }) })),
      },
    });
  });

  test('follows only a race of this factory that had a rival', async () => {
    const [lone] = await raceOf(1, { seats: 2, duration: MIN_RACE_SECONDS });
    await fhe.travel(MIN_RACE_SECONDS);
    const solo = await startSolo(fhe, factory, lone.player);
    const after = (address) => revertOf(factory.send(lone.player, 'joinRematch', address, NONCE));
    expect({
      lone: await after(lone.game.address),
      solo: await after(solo.game.address),
      unknown: await after(stranger.address),
    }).toEqual({ lone: 'InvalidSeats', solo: 'WrongMode', unknown: 'UnknownGame' });
  });
});

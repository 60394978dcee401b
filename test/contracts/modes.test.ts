import { getAddress, parseEventLogs, zeroAddress } from 'viem';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { showcaseOf } from '../../lib/chain/contracts/factory';
import { gameAbi } from '../../lib/chain/contracts/generated/abis';
import { answersTree, dictionaryPage } from '../../lib/chain/contracts/word-proofs';
import { deployGame } from '../../lib/deploy/deploy-game';
import { typeOfHandle } from '../../lib/fhe/handle';
import { DICTIONARY } from '../../lib/game/generated/dictionary';
import { RELAYER_TIMEOUT_SECONDS } from '../../lib/game/mode';
import { lettersOf, queryOf, xorPad } from '../../lib/game/query';
import { encodeWord } from '../../lib/game/word';
import {
  challengeTicket,
  guessProofs,
  openBoard,
  relayerProof,
  setChallenge,
  submitWord,
  Verdict,
  win,
} from '../support/contracts/modes';
import { randomsIn, tasksSince } from '../support/contracts/pool';
import { createRace, giveUp, joinRace } from '../support/contracts/races';
import { factoryOf, finishDraw, NONCE } from '../support/contracts/solo';
import { revertOf, startFheChain, testHost } from '../support/fhe-chain';

const ANSWERS = ['crane'];
const CRANE = BigInt(encodeWord('crane'));
const REFUSED = 'The decryption service refused';

let fhe, factory, alice, bob;
beforeAll(async () => {
  fhe = await startFheChain();
  factory = await factoryOf(fhe, ANSWERS);
});
beforeEach(async () => {
  [alice, bob] = [await fhe.createAccount(), await fhe.createAccount()];
});
afterAll(() => fhe.stop());

const open = (player, ...call) => openBoard(fhe, factory, player, ...call);
const join = async (player, number) =>
  open(player, 'joinChallenge', number, await challengeTicket(fhe, factory, player));
const wordOf = async ({ game }) => (await game.read('getGame')).word;
const verdictOf = async ({ game }) => (await game.read('getGame')).verdict;
const reveal = ({ game }, sender = bob) => game.send(sender, 'revealWord');
const mint = async (board, proofs = undefined) =>
  factory.send(board.player, 'mint', board.game.address, proofs ?? (await guessProofs(fhe, board)));
const firstRowOf = async (board) => (await board.read()).rows[0];
const gamesWon = ({ address }) => factory.read('gamesWon', address);

describe('mint', () => {
  async function won(...misses) {
    const board = await open(alice, 'createGame');
    for (const word of misses) await board.guess(word);
    await win(board, 'crane');
    await reveal(board);
    return board;
  }

  test('adds one for a proven win, once, and lists the winner once', async () => {
    const board = await won('moist');
    await mint(board);
    expect(await revertOf(mint(board))).toBe('AlreadyMinted');
    await mint(await won());
    const [players, wins] = await factory.read('winners', 0, 100);
    expect([await gamesWon(alice), players.filter((player) => player === alice.address).length, wins.at(-1)]).toEqual([
      2n,
      1,
      2n,
    ]);
  });

  test('needs the win to be claimed and the word revealed', async () => {
    const board = await open(alice, 'createGame');
    await board.guess('crane');
    expect(await revertOf(mint(board))).toBe('WinNotClaimed');
    await board.game.send(alice, 'claimWin', 0, await board.signedColours(0));
    expect(await revertOf(mint(board))).toBe('NotRevealed');
  });

  test("is refused for someone else's board, and for another factory's game", async () => {
    const board = await won();
    const proofs = await guessProofs(fhe, board);
    expect(await revertOf(mint({ ...board, player: bob }, proofs))).toBe('WinNotClaimed');
    expect(await revertOf((await factoryOf(fhe)).send(alice, 'mint', board.game.address, proofs))).toBe('UnknownGame');
    expect(await revertOf(board.game.send(alice, 'proveWin', alice.address, proofs))).toBe('NotFactory');
  });

  test('cannot be earned with a guess that is no word, however it is dressed up', async () => {
    const board = await won('aeiou', 'moist');
    const [junk, real] = await guessProofs(fhe, board);
    const padded = { ...junk.page, words: [...junk.page.words, encodeWord('aeiou')] };
    const padOfAWord = junk.pad.value ^ queryOf('aeiou') ^ queryOf('moist');
    for (const [error, proofs] of [
      ['NotInDictionary', [junk, real]],
      ['WrongProofCount', [real]],
      ['WrongProofCount', [real, real, real]],
      ['InvalidDecryption', [real, real]],
      ['InvalidDecryption', [{ ...real, pad: { ...junk.pad, value: padOfAWord } }, real]],
      ['WrongPage', [{ ...junk, page: real.page }, real]],
      ['InvalidMerkleProof', [{ ...junk, page: padded }, real]],
    ]) {
      expect(await revertOf(mint(board, proofs))).toBe(error);
    }
    expect(await gamesWon(alice)).toBe(0n);
  });

  test('cannot be earned with a real word under false thresholds', async () => {
    const board = await open(alice, 'createGame');
    await board.sendQuery(queryOf('moist') + (1n << 29n));
    await win(board, 'crane');
    await reveal(board);
    const [{ pad }] = await guessProofs(fhe, board);
    const mintWith = (packed) => revertOf(mint(board, [{ pad, page: dictionaryPage(packed) }]));
    expect([await mintWith(encodeWord('moist')), await mintWith(2 ** 25 - 1)]).toEqual([
      'WrongPage',
      'NotInDictionary',
    ]);
  });

  test('needs every row before the claimed one, even if one of those won too', async () => {
    const board = await won('crane', 'aeiou');
    expect([await revertOf(mint(board, [])), await revertOf(mint(board))]).toEqual([
      'WrongProofCount',
      'NotInDictionary',
    ]);
  });

  test("the dictionary's pages hold every word, and leave no gap", () => {
    expect(
      DICTIONARY.filter(
        (word, index) => index % 7 === 0 && !dictionaryPage(encodeWord(word)).words.includes(encodeWord(word)),
      ),
    ).toEqual([]);
    let [next, count] = [0, 0];
    while (next < 2 ** 25) {
      const { from, to, words } = dictionaryPage(next);
      expect(from).toBe(next);
      [next, count] = [to, count + words.length];
    }
    expect(count).toBe(DICTIONARY.length);
  });
});

describe('the rows', () => {
  test.each([
    ['Solo', async () => ['createGame']],
    ['a Daily', async () => ['joinDaily', await fhe.nextDay()]],
  ])('of %s become public only when their player asks, after the reveal', async (_, entry) => {
    const board = await open(alice, ...(await entry()));
    const publish = (account = alice) => board.game.send(account, 'publishGuesses');
    await board.guess('moist');
    expect(await revertOf(publish())).toBe('BoardNotFinished');
    await board.game.send(alice, 'giveUp');
    await fhe.nextDay();
    expect(await revertOf(publish())).toBe('NotRevealed');
    await reveal(board);
    expect(await revertOf(publish(bob))).toBe('NotAPlayer');
    const { pad, paddedGuess } = await firstRowOf(board);
    await expect(fhe.readPublic(pad)).rejects.toThrow(REFUSED);

    await publish();
    expect([xorPad(paddedGuess, await fhe.readPublic(pad)), await revertOf(publish())]).toEqual([
      queryOf('moist'),
      'AlreadyPublished',
    ]);
  });

  test('are published without the pad of a claimed win, or the pad that hid nothing', async () => {
    const board = await open(alice, 'createGame');
    await board.guess('moist');
    await win(board, 'crane');
    await reveal(board);
    await board.game.send(alice, 'publishGuesses');
    const { rows, pad } = await board.read();
    expect(await fhe.readPublic(rows[0].pad)).toBe(await fhe.readRaw(rows[0].pad));
    for (const handle of [rows[1].pad, pad.handle]) await expect(fhe.readPublic(handle)).rejects.toThrow(REFUSED);
  });

  test('are kept by the showcase in Solo and Relayed games alone, and no stranger has a keeper give one out', async () => {
    const showcase = await fhe.contractAt('Showcase', await factory.read('showcase'));
    expect(showcase.address).toBe(showcaseOf({ contracts: { factory: factory.address } }));
    const relayed = await open(alice, 'createRelayedGame');
    await submitWord(fhe, relayed.game, 'crane');
    const boards = {
      solo: await open(alice, 'createGame'),
      relayed,
      daily: await open(alice, 'joinDaily', await fhe.nextDay()),
      challenge: await join(alice, await setChallenge(fhe, factory, bob, 'abbey')),
      race: await createRace(fhe, factory, alice),
    };
    const inShowcase = {};
    for (const [mode, board] of Object.entries(boards)) {
      await board.guess('moist');
      expect(await factory.read('currentGame', alice.address)).toBe(board.game.address);
      const { pad, result } = await firstRowOf(board);
      inShowcase[mode] = await testHost.isAllowed(fhe, pad, showcase.address);
      expect(await testHost.isAllowed(fhe, result, showcase.address)).toBe(inShowcase[mode]);
      expect(await testHost.isAllowed(fhe, await wordOf(board), showcase.address)).toBe(false);
      for (const keeper of [showcase, factory])
        for (const method of ['publishRow', 'lendPad'])
          expect(await revertOf(keeper.send(bob, method, pad))).toBe('NotServed');
      expect(await revertOf(factory.send(bob, 'publishResult', [result]))).toBe('NotServed');
    }
    expect(inShowcase).toEqual({ solo: true, relayed: true, daily: false, challenge: false, race: false });
  });
});

test("a player's list has their games of every mode in order, whoever started each", async () => {
  const day = await fhe.nextDay();
  const theirs = await createRace(fhe, factory, bob);
  await open(bob, 'joinDaily', day);
  const number = await setChallenge(fhe, factory, bob, 'abbey');
  // A Challenge is not on its creator's list, so it must not take the address of their next game.
  await setChallenge(fhe, factory, alice, 'abbey');
  const boards = [await open(alice, 'createGame'), await open(alice, 'joinDaily', day)];
  boards.push(await open(alice, 'createRelayedGame'), await join(alice, number), await createRace(fhe, factory, alice));
  const racing = await joinRace(fhe, factory, theirs.secret, { account: alice });
  for (const board of [theirs, racing]) await giveUp(board);
  boards.push(racing, await open(alice, 'joinRematch', theirs.game.address));
  boards.push(await open(alice, 'joinDaily', await fhe.nextDay()), await open(alice, 'createGame'));

  const joined = boards.map(({ opened }) =>
    getAddress(parseEventLogs({ abi: gameAbi, eventName: 'Joined', logs: opened.logs })[0].address),
  );
  expect(await factory.read('gamesOf', alice.address, 0, 99)).toEqual(joined);
  expect(await factory.read('gamesOf', alice.address, 3, 3)).toEqual(joined.slice(3, 6));
  expect(new Set(joined).size).toBe(9);
});

describe('Daily', () => {
  let day;
  beforeEach(async () => {
    day = await fhe.nextDay();
  });

  test('two players who race in one block get one draw and one game', async () => {
    const { provider, reader } = fhe.chain;
    await provider.request({ method: 'evm_setAutomine', params: [false] });
    const hashes = await Promise.all(
      [alice, bob].map(({ wallet }) =>
        wallet.writeContract({ ...factory, functionName: 'joinDaily', args: [day, NONCE], gas: 3_000_000n }),
      ),
    );
    await provider.request({ method: 'evm_mine' });
    await provider.request({ method: 'evm_setAutomine', params: [true] });

    const receipts = await Promise.all(hashes.map((hash) => reader.getTransactionReceipt({ hash })));
    expect(receipts.map(({ status, blockNumber }) => [status, blockNumber])).toEqual(
      Array(2).fill(['success', receipts[0].blockNumber]),
    );
    const randoms = randomsIn(await fhe.tasksOf(receipts[0]));
    expect(randoms.map(typeOfHandle), 'two pads').toEqual(['uint128', 'uint128']);
    const game = await factory.read('dailyGame', day);
    await finishDraw(factory, game, bob);
    const later = randomsIn(await tasksSince(fhe, receipts[0].blockNumber + 1n));
    expect(later.map(typeOfHandle), 'one draw').toEqual(['uint64']);
    for (const { address } of [alice, bob]) expect(await factory.read('gamesOf', address, 0, 9)).toEqual([game]);
  });

  test('each player has one board, and no day is played early', async () => {
    await open(alice, 'joinDaily', day);
    expect(await revertOf(open(alice, 'joinDaily', day))).toBe('AlreadyJoined');
    expect(await revertOf(open(alice, 'joinDaily', day + 1))).toBe('NoSuchDay');
    expect(await revertOf(open(alice, 'joinDaily', (await factory.read('firstDay')) - 1))).toBe('NoSuchDay');
  });

  test.each([
    ['winning', (board) => win(board, 'crane')],
    ['giving up', ({ game, player }) => game.send(player, 'giveUp')],
    [
      'six misses',
      async (board) => {
        for (let row = 0; row < 6; row++) await board.guess('moist');
      },
    ],
  ])('%s opens the word to nobody before the day ends', async (_, finish) => {
    const [first, second] = [await open(alice, 'joinDaily', day), await open(bob, 'joinDaily', day)];
    await second.guess('moist');
    await expect(fhe.readByPermit(alice, await wordOf(first))).rejects.toThrow(REFUSED);
    await finish(first);
    await expect(fhe.readByPermit(alice, await wordOf(first))).rejects.toThrow(REFUSED);
    await expect(fhe.readByPermit(bob, await wordOf(first))).rejects.toThrow(REFUSED);
    await expect(fhe.readByPermit(alice, await second.game.read('getGuess', bob.address, 0))).rejects.toThrow(REFUSED);
    expect(await revertOf(reveal(first, alice))).toBe('DayNotOver');
    expect(await revertOf(first.game.send(alice, 'publishGuesses'))).toBe('NotRevealed');
  });

  test('giving up counts on its own day, and not after it', async () => {
    const boards = [await open(alice, 'joinDaily', day), await open(bob, 'joinDaily', day)];
    await boards[1].guess('moist');
    await boards[0].game.send(alice, 'giveUp');
    await fhe.nextDay();
    await boards[1].game.send(bob, 'giveUp');
    const read = await Promise.all(boards.map(({ game, player }) => game.read('getBoard', player.address)));
    expect(read.map(({ surrenderCounts }) => surrenderCounts)).toEqual([true, false]);
  });

  test('a win is minted only after the day, when anyone may reveal, and may be claimed then too', async () => {
    const [early, late] = [await open(alice, 'joinDaily', day), await open(bob, 'joinDaily', day)];
    await win(early, 'crane');
    await late.guess('crane');
    expect(await revertOf(mint(early))).toBe('NotRevealed');

    await fhe.nextDay();
    await reveal(early, await fhe.createAccount());
    await late.game.send(bob, 'claimWin', 0, await late.signedColours(0));
    for (const board of [early, late]) await mint(board);
    expect([await fhe.readPublic(await wordOf(early)), await gamesWon(alice), await gamesWon(bob)]).toEqual([
      CRANE,
      1n,
      1n,
    ]);
  });

  test('a win after midnight does not count, on a board opened before it or from the archive', async () => {
    const overnight = await open(alice, 'joinDaily', day);
    await overnight.guess('moist');
    await fhe.nextDay();
    await fhe.nextDay();
    await reveal(overnight);
    const neverPlayed = await open(bob, 'joinDaily', day + 1);
    await reveal(neverPlayed);
    for (const board of [overnight, await open(bob, 'joinDaily', day), neverPlayed]) {
      await win(board, 'crane');
      expect(await revertOf(mint(board))).toBe('WinDoesNotCount');
    }
  });
});

describe('Relayed', () => {
  let board, game;
  beforeEach(async () => {
    board = await open(alice, 'createRelayedGame');
    ({ game } = board);
  });

  const check = async () => game.send(bob, 'checkProof', ...(await relayerProof(fhe, game, ANSWERS)));

  test('only the relayer reads the index, and it reads no guess', async () => {
    const index = await game.read('getWordId');
    expect(await fhe.readByPermit(fhe.relayer, index)).toBe(0n);
    await expect(fhe.readByPermit(alice, index)).rejects.toThrow(REFUSED);
    await submitWord(fhe, game, 'crane');
    await board.guess('moist');
    await expect(fhe.readByPermit(alice, await wordOf(board))).rejects.toThrow(REFUSED);
    await expect(fhe.readByPermit(fhe.relayer, (await firstRowOf(board)).pad)).rejects.toThrow(REFUSED);
  });

  test('only the relayer gives the word, once, and nothing is played before', async () => {
    expect(await revertOf(board.guess('crane'))).toBe('WordNotSubmitted');
    expect(await revertOf(game.send(alice, 'giveUp'))).toBe('WordNotSubmitted');
    expect(await revertOf(reveal(board))).toBe('BoardNotFinished');
    expect(await revertOf(submitWord(fhe, game, 'crane', alice))).toBe('NotRelayer');
    await submitWord(fhe, game, 'crane');
    expect(await revertOf(submitWord(fhe, game, 'moist'))).toBe('WordAlreadySubmitted');
    expect(await revertOf(submitWord(fhe, (await open(alice, 'createGame')).game, 'moist'))).toBe('WrongMode');
  });

  test("the word must be the sender's own input, of the right type", async () => {
    const submit = async (...input) =>
      revertOf(game.send(fhe.relayer, 'submitWord', await fhe.encrypt(...input, 1, factory.address)));
    expect(await submit(bob, 'uint32')).toBe(testHost.refusals.foreignInput);
    expect(await submit(fhe.relayer, 'uint64')).toBe(testHost.refusals.wrongType);
  });

  test('an input serves one game, where the host would take it again, and only a game has it admitted', async () => {
    const input = await fhe.encrypt(fhe.relayer, 'uint32', encodeWord('crane'), factory.address);
    expect(await revertOf(factory.send(bob, 'admitWord', input, fhe.relayer.address))).toBe('NotServed');
    await game.send(fhe.relayer, 'submitWord', input);
    const next = await open(alice, 'createRelayedGame');
    expect(await revertOf(next.game.send(fhe.relayer, 'submitWord', input))).toBe('InputSpent');
  });

  test("bits above the word's five letters are not kept", async () => {
    const input = await fhe.encrypt(fhe.relayer, 'uint32', CRANE | (0x7fn << 25n), factory.address);
    await game.send(fhe.relayer, 'submitWord', input);
    expect(await fhe.readRaw(await wordOf(board))).toBe(CRANE);
  });

  test('a win is minted once the word is checked', async () => {
    await submitWord(fhe, game, 'crane');
    await win(board, 'crane');
    const unsigned = { value: 0, signature: '0x' };
    expect(await revertOf(game.send(bob, 'checkProof', unsigned, unsigned, 0, []))).toBe('NotRevealed');
    await reveal(board);
    expect(await revertOf(mint(board))).toBe('WordNotChecked');
    await check();
    await mint(board);
    expect([await verdictOf(board), await gamesWon(alice), await revertOf(check())]).toEqual([
      Verdict.Fair,
      1n,
      'AlreadyChecked',
    ]);
  });

  test('anyone can prove that the relayer gave another word, which voids even a win', async () => {
    await submitWord(fhe, game, 'moist');
    await win(board, 'moist');
    await reveal(board);
    const [index, word] = await relayerProof(fhe, game, ANSWERS);
    expect(
      await revertOf(game.send(alice, 'checkProof', index, word, word.value, answersTree(['moist']).proofAt(0))),
    ).toBe('InvalidMerkleProof');
    await check();
    expect([await verdictOf(board), await revertOf(mint(board))]).toEqual([Verdict.WrongWord, 'GameVoid']);
  });

  test('an honest relayer cannot be framed', async () => {
    await submitWord(fhe, game, 'crane');
    await game.send(alice, 'giveUp');
    await reveal(board);
    const [index, word, answer, proof] = await relayerProof(fhe, game, ANSWERS);
    for (const [error, ...args] of [
      ['InvalidDecryption', index, { ...word, value: 1n }, answer, proof],
      ['InvalidDecryption', { ...index, value: 2n ** 16n }, word, answer, proof],
      ['InvalidMerkleProof', index, word, encodeWord('moist'), proof],
    ]) {
      expect(await revertOf(game.send(alice, 'checkProof', ...args))).toBe(error);
    }
  });

  test("the relayer's own game earns it nothing", async () => {
    board = await open(fhe.relayer, 'createRelayedGame');
    ({ game } = board);
    await submitWord(fhe, game, 'crane');
    await win(board, 'crane');
    await reveal(board);
    await check();
    expect(await revertOf(mint(board))).toBe('OwnGame');
  });

  test('the player alone can cancel, after the timeout, and only while there is no word', async () => {
    const served = await open(alice, 'createRelayedGame');
    await submitWord(fhe, served.game, 'crane');
    expect(await game.read('RELAYER_TIMEOUT')).toBe(BigInt(RELAYER_TIMEOUT_SECONDS));
    expect(await revertOf(game.send(alice, 'cancel'))).toBe('TooEarlyToCancel');
    await fhe.travel(RELAYER_TIMEOUT_SECONDS);
    expect(await revertOf(game.send(bob, 'cancel'))).toBe('NotAPlayer');
    expect(await revertOf(served.game.send(alice, 'cancel'))).toBe('WordAlreadySubmitted');
    await game.send(alice, 'cancel');
    expect([await verdictOf(board), await revertOf(submitWord(fhe, game, 'crane'))]).toEqual([
      Verdict.Cancelled,
      'GameVoid',
    ]);
  });

  test('a deployment without a relayer has no Relayed games', async () => {
    const { factory: address } = await deployGame(alice, ANSWERS, zeroAddress);
    expect(
      await revertOf((await fhe.contractAt('FHEordleFactory', address)).send(alice, 'createRelayedGame', NONCE)),
    ).toBe('NoRelayer');
  });
});

describe('Challenge', () => {
  test('is for its named friend alone, whose board its creator can read', async () => {
    const number = await setChallenge(fhe, factory, alice, 'abbey', bob.address);
    expect(await revertOf(join(await fhe.createAccount(), number))).toBe('NotInvited');
    expect(await revertOf(join(bob, number + 1))).toBe('NoSuchChallenge');
    const board = await join(bob, number);
    await board.guess('babes');
    expect(await board.colours(0)).toBe('YYGG.');
    const { pad, paddedGuess, result } = await firstRowOf(board);
    expect(lettersOf(xorPad(paddedGuess, await fhe.readByPermit(alice, pad)))).toBe(encodeWord('babes'));
    expect(await fhe.readByPermit(alice, result)).toBe(await fhe.readRaw(result));
    await expect(fhe.readByPermit(alice, (await board.read()).pad.handle)).rejects.toThrow(REFUSED);
    await expect(fhe.readByPermit(bob, await wordOf(board))).rejects.toThrow(REFUSED);
    expect(await revertOf(reveal(board))).toBe('BoardNotFinished');
  });

  test("admits nobody who lacks the invitation's secret", async () => {
    const number = await setChallenge(fhe, factory, alice, 'abbey');
    const tickets = [
      '0x',
      await challengeTicket(fhe, factory, alice),
      await challengeTicket(fhe, factory, bob, '0x01'),
    ];
    for (const ticket of tickets)
      expect(await revertOf(factory.send(bob, 'joinChallenge', number, ticket, NONCE))).toBe('InvalidTicket');
  });

  test('is disputed only by a player who has finished, and only by its own handle', async () => {
    const board = await join(bob, await setChallenge(fhe, factory, alice, 'qxqxq'));
    const dispute = (handle) => revertOf(board.game.send(bob, 'disputeWord', handle));
    await board.guess('moist');
    expect(await dispute(await wordOf(board))).toBe('BoardNotFinished');
    await board.game.send(bob, 'giveUp');
    expect(await dispute(await board.game.read('getGuess', bob.address, 0))).toBe('NotTheWord');
    await expect(fhe.readPublic(await wordOf(board))).rejects.toThrow(REFUSED);
  });

  test('for anyone excludes its creator, and no player can reveal it to the others', async () => {
    const number = await setChallenge(fhe, factory, alice, 'abbey');
    expect(await revertOf(join(alice, number))).toBe('OwnGame');
    expect(await revertOf(setChallenge(fhe, factory, alice, 'abbey', alice.address))).toBe('OwnGame');
    const board = await join(bob, number);
    await win(board, 'abbey');
    expect(await revertOf(reveal(board, bob))).toBe('NotHost');
    await reveal(board, alice);
    expect(await revertOf(join(await fhe.createAccount(), number))).toBe('AlreadyRevealed');
    expect(await revertOf(mint(board))).toBe('WinDoesNotCount');
  });

  async function disprove(word) {
    const number = await setChallenge(fhe, factory, alice, word);
    const [board, other] = [await join(bob, number), await join(await fhe.createAccount(), number)];
    await board.game.send(bob, 'giveUp');
    await board.game.send(bob, 'disputeWord', await wordOf(board));
    const signed = await fhe.network.fhe.decryptSigned(await wordOf(board));
    expect(await revertOf(board.game.send(bob, 'disproveWord', { ...signed, value: 1n }, dictionaryPage(1)))).toBe(
      'InvalidDecryption',
    );
    await board.game.send(bob, 'disproveWord', signed, dictionaryPage(Number(signed.value)));
    return other;
  }

  test.each(['aaaaa', 'qxqxq', 'zzzzz'])('with the non-word %s is void for every player', async (word) => {
    const other = await disprove(word);
    expect([await verdictOf(other), await revertOf(other.guess('crane'))]).toEqual([Verdict.NotAWord, 'GameVoid']);
  });

  test('with a real word cannot be voided', async () => {
    expect(await revertOf(disprove('abbey'))).toBe('WordIsInDictionary');
  });
});

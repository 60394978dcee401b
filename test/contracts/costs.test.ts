// A change in what any step costs shows up in `snapshots/`. `npx vitest run costs --update` writes the new figures.

import { hexToBytes } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cofheMeasures, fhevmMeasures, runPool } from '../../scripts/bench/pool';
import { measureRaceCosts } from '../../scripts/bench/race/costs';
import { isMet } from '../../scripts/bench/support/report';
import { challengeTicket, openBoard, setChallenge, submitWord } from '../support/contracts/modes';
import { returnDeck } from '../support/contracts/pool';
import { createRace, giveUp, joinRace, settleSeats, signedPads } from '../support/contracts/races';
import { rigDraws } from '../support/contracts/rigged-draws';
import { boardOf, factoryOf, NONCE } from '../support/contracts/solo';
import { startFheChain } from '../support/fhe-chain';
import '../support/quick-zama';

/** This word's bucket has a rotation to undo, so no deck costs more to deal again. */
const WORD = 'blink';

let fhe, run;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 0 });
  rigDraws(fhe, WORD);
  run = await runPool(fhe, 1);
});
afterAll(() => fhe.stop());

/** The gas of a transaction, less that of its data. Signatures and handles are random, and so is their count of zeros. */
async function executionGasOf({ transactionHash, gasUsed }) {
  const { input } = await fhe.chain.reader.getTransaction({ hash: transactionHash });
  return hexToBytes(input).reduce((gas, byte) => gas - (byte === 0 ? 4 : 16), Number(gasUsed));
}

async function otherSteps() {
  const factory = await factoryOf(fhe);
  const newAccount = () => fhe.createAccount();
  const latestReceipt = async () => {
    const [hash] = (await fhe.chain.reader.getBlock()).transactions;
    return fhe.chain.reader.getTransactionReceipt({ hash });
  };
  const day = await fhe.nextDay();
  const steps = { stockWord: await factory.send(await newAccount(), 'stockWord') };
  steps['joinDaily, the first'] = await factory.send(await newAccount(), 'joinDaily', day, NONCE);
  steps['joinDaily, a later one'] = await factory.send(await newAccount(), 'joinDaily', day, NONCE);
  steps['createGame, from the stock'] = await factory.send(await newAccount(), 'createGame', NONCE);
  const relayed = await openBoard(fhe, factory, await newAccount(), 'createRelayedGame');
  steps.createRelayedGame = relayed.opened;
  steps.submitWord = await submitWord(fhe, relayed.game, WORD);
  steps.giveUp = await relayed.game.send(relayed.player, 'giveUp');
  const number = await setChallenge(fhe, factory, await newAccount(), WORD);
  steps.createChallenge = await latestReceipt();
  const friend = await newAccount();
  steps.joinChallenge = await factory.send(
    friend,
    'joinChallenge',
    number,
    await challengeTicket(fhe, factory, friend),
    NONCE,
  );
  return Object.entries(steps).map(([name, receipt]) => [name, [receipt]]);
}

async function raceSteps() {
  const factory = await factoryOf(fhe);
  const creator = await createRace(fhe, factory, await fhe.createAccount(), { seats: 8 });
  const { game, player } = creator;
  const rival = await joinRace(fhe, factory, creator.secret);
  const steps = { createRace: creator.opened, joinRace: rival.opened };
  steps['guessWord, in a race'] = await creator.guess('books');
  // In the same second as the guess, this would write the same time again, which is cheaper.
  await fhe.travel(2);
  steps.closeSeats = await game.send(player, 'closeSeats');
  await giveUp(creator);
  await giveUp(rival);
  steps['showBoard, of one row'] = await game.send(player, 'showBoard', await signedPads(fhe, creator));
  await game.send(player, 'revealWord');
  await returnDeck(fhe, factory, game, player);
  steps['joinRematch, the first'] = await factory.send(player, 'joinRematch', game.address, NONCE);
  steps['joinRematch, a later one'] = await factory.send(rival.player, 'joinRematch', game.address, NONCE);
  const rematch = await fhe.contractAt('FHEordle', await factory.read('rematchOf', game.address));
  for (let row = 0; row < 6; row++) await boardOf(fhe, rematch, player).guess('books');
  await fhe.travel(86_400);
  steps['revealWord, with a lost board'] = await rematch.send(player, 'revealWord');
  steps['settleSeats, of one'] = await settleSeats(fhe, rematch, player);
  await returnDeck(fhe, factory, rematch, player);
  return Object.entries(steps).map(([name, receipt]) => [name, [receipt]]);
}

test('each step takes the gas and the tasks of its snapshot', async () => {
  const steps = [
    ['createGame, with no word ready', run.plain.createGame],
    ['drawWord', run.plain.drawWord],
    ['makeDeck', run.deck],
    ...Object.entries(run.pooled[0]),
    ...(await raceSteps()),
    ...(await otherSteps()),
  ];
  const lineOf = (name, tasks, gas) => `${name.padEnd(32)}${`${tasks}`.padStart(6)}${`${gas}`.padStart(10)}\n`;
  let table = lineOf('step', 'tasks', 'gas');
  for (const [name, receipts] of steps) {
    for (const [at, receipt] of receipts.entries()) {
      const label = receipts.length > 1 ? `${name} ${at + 1}` : name;
      table += lineOf(label, (await fhe.tasksOf(receipt)).length, await executionGasOf(receipt));
    }
  }
  await expect(table).toMatchFileSnapshot(`snapshots/${fhe.deployment.host}.txt`);
});

test("a newcomer's game with the dearest word meets the benchmark's targets for tasks and gas", () => {
  const measures = fhe.deployment.host === 'fhevm' ? fhevmMeasures(run) : cofheMeasures(run);
  expect(measures.filter((measure) => !isMet(measure))).toEqual([]);
});

test("a race of eight meets the benchmark's targets for tasks and gas", async () => {
  const measures = await measureRaceCosts(fhe, fhe.deployment.host);
  expect(measures.filter((measure) => !isMet(measure))).toEqual([]);
});

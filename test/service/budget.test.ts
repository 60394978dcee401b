// Real players, whose operations go through Alto and a paymaster service that asks the webhook.

import { parseEther } from 'viem';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { ENTRY_POINT } from '../../lib/chain/send/sponsor/user-operation';
import { sponsorCheck } from '../../lib/doctor/sponsor-check';
import { createProver } from '../../lib/fhe/prover/prover';
import { newClient, newPlayer, playWords, wordOf } from '../../scripts/bench/support/player';
import { Policy } from '../../service/sponsor/policy';
import { setWelcome } from '../../service/sponsor/welcome';
import { unprovenRunner } from '../support/background';
import { openService, startProvider } from '../support/service';

const MISSES = ['books', 'cakes', 'ducks', 'fight', 'jumpy'];

let fhe, prove;
beforeAll(async () => {
  fhe = await startProvider({ decks: 0 });
  prove = createProver(unprovenRunner(fhe));
});
afterAll(() => fhe.stop());

const newcomer = () => newClient({ deployment: fhe.deployment, provesWins: true, prove });
const lastRefusal = ({ lines }) => lines.findLast(({ reason }) => reason).reason;
const healthOf = async ({ url }) =>
  fetch(`${url}/health`).then(async (answer) => ({ status: answer.status, ...(await answer.json()) }));
const checkNewcomer = (invitation) =>
  sponsorCheck(fhe.deployment.sponsor, { invitation }).run({ network: fhe.network });

async function expectRefusal(service, starting, reason) {
  await expect(starting).rejects.toThrow('The sponsor refused');
  expect(lastRefusal(service)).toContain(reason);
}

test('a game that has started is paid for to its end, with no budget left, past midnight and at a higher price', async () => {
  const service = await openService(fhe);
  const { ledger, policy } = service;
  const fromBlock = await fhe.chain.reader.getBlockNumber();
  const player = newcomer();
  const started = await player.startGame();
  const day = ledger.today;
  ledger.books.budget = 0n;

  expect(await healthOf(service)).toMatchObject({
    status: 503,
    canStart: false,
    reason: expect.stringContaining('no room'),
  });
  await expectRefusal(service, newcomer().startGame(), "Today's budget is spent");
  expect(await checkNewcomer()).toMatchObject({ status: 'failed', detail: expect.stringContaining('could not start') });

  const agreeing = vi.spyOn(policy, 'agree');
  await playWords(player, started, MISSES.slice(0, 2));
  await expect(policy.agree(agreeing.mock.lastCall[0])).rejects.toThrow('nonce is spent');
  // From here on, each operation is taken to offer 40% more for its gas.
  agreeing.mockImplementation((operation) =>
    Policy.prototype.agree.call(policy, { ...operation, maxFeePerGas: (operation.maxFeePerGas * 14n) / 10n }),
  );
  await fhe.nextDay();
  const { ending } = await playWords(player, started, [...MISSES.slice(2), await wordOf(fhe, started)]);
  expect(ending).toMatchObject({ result: 'won', minted: true, settled: true });

  await policy.catchUp();
  const mined = await fhe.chain.reader.getContractEvents({
    ...ENTRY_POINT,
    eventName: 'UserOperationEvent',
    fromBlock,
  });
  const paid = mined.reduce((sum, { args }) => sum + args.actualGasCost, 0n);
  expect(ledger.figuresOf(day)).toMatchObject({
    spent: { players: paid },
    players: [player.address],
    draws: 1,
    fromDecks: 0,
  });
  expect(ledger.books).toMatchObject({ holds: [], pledges: [] });
});

test('a start is refused unless the whole game fits, although the start alone would', async () => {
  const service = await openService(fhe);
  const { ledger, policy } = service;
  const game = await policy.priceOfGame();
  ledger.books.budget = game / 2n;
  await expectRefusal(service, newcomer().startGame(), "Today's budget is spent");
  ledger.books.budget = parseEther('1');
  policy.terms.playerBudget = game / 2n;
  await expectRefusal(service, newcomer().startGame(), "This account's share");
  expect(ledger.room).toBe(parseEther('1'));

  policy.terms.playerBudget = ledger.books.budget = (game * 11n) / 10n;
  expect(await healthOf(service)).toMatchObject({ status: 200, canStart: true });
  expect((await checkNewcomer()).status).toBe('ok');
  expect(ledger.room).toBeLessThan(game / 2n);
  // The doctor's newcomer never sends its operation.
  await fhe.travel(3601);
  await policy.catchUp();
  expect(ledger.room).toBe(ledger.books.budget);
});

test("with invitations, it pays only for those who came by the operator's link or by a member's, up to a limit", async () => {
  const service = await openService(fhe, { invitations: 2 });
  const { network, ledger, privateKey } = service;
  await setWelcome(network, ledger, privateKey, prove);
  const { code } = ledger.books.welcome;
  await expectRefusal(service, newcomer().startGame(), 'only for invited players');
  expect([(await checkNewcomer()).detail, (await checkNewcomer(code)).status]).toEqual([
    expect.stringContaining('--invitation'),
    'ok',
  ]);

  const outsider = await newPlayer(fhe, { prove });
  const { code: outsiders } = await outsider.createChallenge({ word: 'crane' });
  await expectRefusal(
    service,
    newcomer().startGame({ mode: 'challenge', code: outsiders }),
    'only for invited players',
  );

  const member = newcomer();
  await member.startGame({ mode: 'challenge', code });
  const { invitation } = await member.createChallenge({ word: 'crane' });
  const race = await member.startGame({ mode: 'race', name: 'Host', seats: 4 });
  const joining = { mode: 'race', name: 'Guest', invitation: member.getInvitation({ game: race.id }) };
  const friend = newcomer();
  await friend.startGame({ mode: 'challenge', code: invitation });
  await newcomer().startGame(joining);
  await expectRefusal(service, newcomer().startGame(joining), 'no invitations left');
  expect((await friend.startGame(joining)).phase.name).toBe('guessing');

  await setWelcome(network, ledger, privateKey, prove);
  await expectRefusal(service, newcomer().startGame({ mode: 'challenge', code }), 'only for invited players');
  await fhe.travel(3601);
  await service.policy.catchUp();
  expect(Object.values(ledger.books.members).map(({ invitedBy }) => invitedBy)).toEqual([
    null,
    member.address,
    member.address,
  ]);
});

import { encodeFunctionData } from 'viem';
import { CIRCUITS } from '../../../lib/chain/contracts/blueprint';
import { temporaryPermit } from '../../../lib/permits/issue';
import { residentMegabytes } from '../support/memory';
import { type Measure, median } from '../support/report';
import { factoryWith, GUESSES, handlesOfGuess, type Inputs, openGame } from './games';
import type { Rig } from './rig';

const TOTAL_GUESSES = 50;
const FIRST_READING = 5;

/** Memory may grow by this factor without a leak, since an allocator keeps some of what is freed. */
const MEMORY_DRIFT = 1.02;

/** One guess in this many is run again straight on TFHE-rs, with no devnet. */
const COMPARED_EVERY = 3;

/** Plays 50 guesses over HTTP, as the extension does, from the signed transaction to the unsealed colours. */
export async function measureOverhead(rig: Rig, inputs: Inputs): Promise<Measure[]> {
  const { network, account, evaluator } = rig;
  const permit = await temporaryPermit(network, account.wallet);
  const factory = await factoryWith(rig, CIRCUITS.fastest.scorer);
  const memory = (): number =>
    residentMegabytes(evaluator.engine.evaluator.id) + residentMegabytes(evaluator.engine.keyHolder.id);
  const pairs: { through: number; direct: number }[] = [];
  let earlyMemory = 0;
  let guess = await openGame(rig, factory, inputs);

  for (let count = 0; count < TOTAL_GUESSES; count++) {
    if (count > 0 && count % GUESSES.length === 0) guess = await openGame(rig, factory, inputs);
    const call = await guess(GUESSES[count % GUESSES.length] ?? '');
    const request = await account.wallet.prepareTransactionRequest({
      to: call.address,
      data: encodeFunctionData(call),
    });
    const serializedTransaction = await account.wallet.signTransaction(request);
    await rig.untilIdle();

    const began = performance.now();
    const hash = await network.reader.sendRawTransaction({ serializedTransaction });
    const receipt = await network.reader.getTransactionReceipt({ hash });
    await network.fhe.unseal(permit, [handlesOfGuess(receipt).result]);
    const through = performance.now() - began;
    await rig.untilIdle();
    if (count % COMPARED_EVERY === 1) pairs.push({ through, direct: await rig.timeDirectly(receipt) });
    if (count + 1 === FIRST_READING) earlyMemory = memory();
  }
  const ratio = median(pairs.map(({ through, direct }) => through / direct));
  return [
    { name: 'A guess through the devnet', value: median(pairs.map(({ through }) => through)), unit: 'ms' },
    { name: 'The same tasks straight on TFHE-rs', value: median(pairs.map(({ direct }) => direct)), unit: 'ms' },
    { name: 'Through the devnet, against straight', value: ratio, unit: '×', limit: 1.15 },
    { name: 'Engine memory after 5 guesses', value: earlyMemory, unit: 'MB', limit: 2000 },
    { name: 'Engine memory after 50 guesses', value: memory(), unit: 'MB', limit: MEMORY_DRIFT * earlyMemory },
  ];
}

import { parseEventLogs, toHex } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readArtifact } from '../../../lib/deploy/builds';
import { confirm, deployArtifact } from '../../../lib/deploy/contract-deployer';
import { COFHE_TYPES } from '../../../lib/fhe/cofhe/host';
import { TASK_MANAGER_ADDRESS } from '../../../lib/fhe/cofhe/task-manager';
import { FHE_TYPES } from '../../../lib/fhe/handle';
import recorded from '../../fixtures/task-handles.json';
import { revertOf, startFheChain } from '../../support/fhe-chain';

const Op = { cast: 2, select: 4, decrypt: 6, add: 8, xor: 9, eq: 24, trivialEncrypt: 26, random: 27 };
const {
  bool: BOOL,
  uint8: UINT8,
  uint32: UINT32,
  uint128: UINT128,
  address: ADDRESS,
} = Object.fromEntries(COFHE_TYPES.map((type) => [type, FHE_TYPES[type].code]));

let fhe, alice, mallory, probe, rival, tasks;
beforeAll(async () => {
  fhe = await startFheChain();
  [alice, mallory] = [await fhe.createAccount(), await fhe.createAccount()];
  [probe, rival] = [await fhe.deploy(alice, 'FheProbe'), await fhe.deploy(mallory, 'FheProbe')];
  tasks = await fhe.contractAt('TaskManager', TASK_MANAGER_ADDRESS);
});
afterAll(() => fhe.stop());

const kept = async (sending) => (await sending).events[0].args.handle;
const constant = (value, type) => kept(probe.send(alice, 'run', type, Op.trivialEncrypt, [], [value, type, 0]));

async function secret(type, value) {
  const { batch, signature } = await fhe.encrypt(alice, type, value, probe.address);
  return kept(probe.send(alice, 'admit', batch, alice.address, signature));
}

describe("the calls recorded on CoFHE's own TaskManager", () => {
  let events;
  beforeAll(async () => {
    // The calls were recorded on version 0.1.3, whose tasks are the same but for the last, a random one.
    const recorder = readArtifact('RecordedOperations', 'cofhe-v1');
    const call = { address: await deployArtifact(alice, recorder), abi: recorder.abi, functionName: 'run' };
    const { logs } = await confirm(alice, await alice.wallet.writeContract(call));
    const word = (value) => toHex(value, { size: 32 });
    events = parseEventLogs({ abi: readArtifact('TaskManager').abi, logs }).map(({ args }) => ({
      operation: args.operation,
      inputs: [args.input1, args.input2, args.input3].map(word),
      handle: word(args.ctHash),
    }));
  });

  test('give the same events and handles', () => {
    expect(events).toHaveLength(35);
    expect(events.slice(0, -1)).toEqual(recorded.slice(0, -1));
  });

  test('are all evaluated', async () => {
    const values = [];
    for (const { handle } of events.slice(0, -1)) values.push(await fhe.readRaw(handle));
    // biome-ignore format: grouped as RecordedOperations calls them
    expect(values).toEqual([
      7, 300,
      307, 2 ** 32 - 293, 2100, 42, 6, 4, 303, 299, 2 ** 32 - 8, 38400, 2, 38400, 0x58000002, 7, 300, 49,
      0, 1, 1, 0, 0, 1,
      7, 44, 300, 1, 0, 1, 65535, 1, 2n ** 128n - 1n, 0xbeef,
    ].map(BigInt));
  });
});

describe('a task', () => {
  test('needs the caller to be allowed on every operand', async () => {
    const handle = await secret('uint32', 9);
    expect(await revertOf(rival.send(mallory, 'run', UINT32, Op.add, [handle, handle], []))).toBe('ACLNotAllowed');
    for (const [grant, ...args] of [['allow', mallory.address], ['allowTransient', mallory.address], ['allowGlobal']]) {
      expect(await revertOf(tasks.send(mallory, grant, handle, ...args))).toBe('ACLNotAllowed');
    }
    await probe.send(alice, 'publish', handle);
    expect(await fhe.readRaw(await kept(rival.send(mallory, 'run', UINT32, Op.add, [handle, handle], [])))).toBe(18n);
  });

  test('allows its result for that transaction only', async () => {
    const { events } = await tasks.send(alice, 'createTask', UINT32, Op.trivialEncrypt, [], [77, UINT32, 0]);
    expect(await tasks.read('isAllowed', events[0].args.ctHash, alice.address)).toBe(false);
  });

  test("cannot pass a secret's handle as a plain input", async () => {
    const [handle, zero] = [await secret('uint32', 9), await constant(0, UINT32)];
    await probe.send(alice, 'publish', zero);
    expect(await revertOf(rival.send(mallory, 'run', UINT32, Op.add, [zero], [handle]))).toBe('WrongInputCount');
    expect(await revertOf(rival.send(mallory, 'run', UINT32, Op.cast, [], [handle, UINT32]))).toBe('WrongInputCount');
  });

  test('is refused when its types or values do not fit', async () => {
    const [bool, small, large, address] = [
      await constant(1, BOOL),
      await constant(1, UINT8),
      await constant(1, UINT32),
      await constant(1, ADDRESS),
    ];
    for (const [error, ...args] of [
      ['TypeMismatch', UINT32, Op.add, [small, large], []],
      ['TypeMismatch', UINT128, Op.add, [large, large], []],
      ['TypeMismatch', UINT32, Op.select, [small, large, large], []],
      ['TypeMismatch', UINT32, Op.cast, [small], [UINT8]],
      ['UnsupportedType', BOOL, Op.add, [bool, bool], []],
      ['UnsupportedType', ADDRESS, Op.xor, [address, address], []],
      ['UnsupportedType', 8, Op.trivialEncrypt, [], [1, 8, 0]],
      ['UnsupportedOperation', UINT32, Op.decrypt, [large], []],
      ['UnsupportedOperation', UINT32, Op.random, [], []],
      ['ValueOutOfRange', UINT8, Op.trivialEncrypt, [], [256, UINT8, 0]],
      ['UnknownSecurityZone', UINT8, Op.trivialEncrypt, [], [1, UINT8, 1]],
    ]) {
      expect(await revertOf(probe.send(alice, 'run', ...args))).toBe(error);
    }
  });

  test.each(COFHE_TYPES)('compares and selects a %s, which reads the same in all three ways', async (type) => {
    const { code, bits } = FHE_TYPES[type];
    const [largest, zero] = [await secret(type, 2n ** BigInt(bits) - 1n), await secret(type, 0)];
    const equal = await kept(probe.send(alice, 'run', code, Op.eq, [largest, zero], []));
    const chosen = await kept(probe.send(alice, 'run', code, Op.select, [equal, zero, largest], []));
    await probe.send(alice, 'publish', chosen);
    const reads = [await fhe.readRaw(chosen), await fhe.readByPermit(alice, chosen), await fhe.readPublic(chosen)];
    expect(reads).toEqual(Array(3).fill(2n ** BigInt(bits) - 1n));
  });
});

describe('a random handle', () => {
  test('cannot be named by a second contract, from the seed or from the event', async () => {
    const { logs, events } = await probe.send(alice, 'random', UINT128, 1234);
    const { handle } = events[0].args;
    const [{ args }] = parseEventLogs({ abi: readArtifact('TaskManager').abi, logs });
    for (const seed of [1234, args.input1, handle]) {
      expect(await kept(rival.send(mallory, 'random', UINT128, seed))).not.toBe(handle);
    }
    expect(await tasks.read('isAllowed', handle, rival.address)).toBe(false);
  });

  test('is new each time without a seed', async () => {
    const draw = async () => fhe.readRaw(await kept(probe.send(alice, 'random', UINT128, 0)));
    expect(await draw()).not.toBe(await draw());
  });
});

test('a signed decryption can be published, alone or in a batch, and a false one cannot', async () => {
  const [first, second] = [await secret('uint32', 9), await secret('uint8', 3)];
  const signatures = [
    (await fhe.signedByPermit(alice, first)).signature,
    (await fhe.signedByPermit(alice, second)).signature,
  ];
  expect(await revertOf(tasks.read('getDecryptResult', first))).toBe('DecryptionResultNotReady');
  expect(await revertOf(tasks.send(alice, 'publishDecryptResult', first, 8, signatures[0]))).toBe(
    'InvalidDecryptSignature',
  );
  expect(await tasks.read('verifyDecryptResultBatchSafe', [first, second], [9, 4], signatures)).toEqual([true, false]);
  expect(await revertOf(tasks.read('verifyDecryptResultBatch', [first, second], [9, 4], signatures))).toBe(
    'InvalidDecryptSignature',
  );
  expect(await revertOf(tasks.read('verifyDecryptResultBatch', [first], [9, 3], signatures))).toBe('LengthMismatch');

  await tasks.send(alice, 'publishDecryptResultBatch', [first, second], [9, 3], signatures);
  expect([await tasks.read('getDecryptResult', first), await tasks.read('getDecryptResultSafe', second)]).toEqual([
    9n,
    [3n, true],
  ]);
});

// A restart runs no transaction again: a new node forks the stored chain at its last block.

import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { ShowProgress } from '../progress';
import { serveRpc } from '../services/json-rpc';
import { openPort } from '../services/port';
import type { ServiceSettings } from '../services/service';
import { appendTo, openAppendLog } from '../storage/append-log';
import { DamagedDataError } from '../storage/data-folder';
import { Archive } from './archive';
import { changeSchema } from './change';
import { journalFile, replayJournal } from './legacy/journal';
import type { Provider } from './node';
import { genesisAccounts, startNode } from './node';
import { readChange, withRecording } from './recording';

/** Only the devnet's own node calls the archive, whose data is all public, so the limits are generous. */
const ARCHIVE: ServiceSettings = {
  name: 'archive',
  port: 0,
  limits: { bodyBytes: 1024 * 1024, requests: 1_000_000, perSeconds: 1 },
};

const blocksFile = (folder: string): string => join(folder, 'blocks-v1.jsonl');

/**
 * Creates a chain's file, and converts a legacy journal into it if there is one. The file has a draft name until the
 * conversion is complete.
 */
async function createChain(folder: string, signal: AbortSignal, show: ShowProgress): Promise<Provider> {
  let file = `${blocksFile(folder)}.draft`;
  rmSync(file, { force: true });
  const node = await startNode();
  appendTo(file, { ...(await readChange(node, 0)), accounts: genesisAccounts() });
  const provider = withRecording(node, 0, (change) => appendTo(file, change));
  await replayJournal(provider, journalFile(folder), signal, show);
  renameSync(file, blocksFile(folder));
  file = blocksFile(folder);
  return provider;
}

/** Serves the stored blocks on a loopback port, and starts a node that forks them. */
async function reopenChain(folder: string, signal: AbortSignal): Promise<Provider> {
  const file = blocksFile(folder);
  const archive = new Archive();
  const log = openAppendLog(file, changeSchema);
  const broken = log.takeEarlier().findIndex((change) => !archive.add(change));
  if (broken >= 0 || archive.head < 0)
    throw new DamagedDataError(`A block is missing before line ${broken + 1 || 1} of ${file}.`);

  signal.throwIfAborted();
  const port = await openPort(
    ARCHIVE.name,
    ARCHIVE.port,
    serveRpc(ARCHIVE, async (...call) => archive.answer(...call)),
  );
  signal.addEventListener('abort', () => void port.close());
  const cacheDir = join(folder, 'node-cache');
  rmSync(cacheDir, { recursive: true, force: true });
  const node = withRecording(
    await startNode({ url: port.url, blockNumber: BigInt(archive.head), cacheDir }),
    archive.head,
    log.append,
  );
  return {
    request: async ({ method, params = [] }) =>
      archive.covers(method, params) ? archive.answer(method, params) : node.request({ method, params }),
  };
}

/**
 * Opens or creates the chain in a folder. Each change is saved before any client can see it. The chain works until
 * `signal` aborts.
 */
export function openStoredChain(
  folder: string,
  isNew: boolean,
  signal: AbortSignal,
  show: ShowProgress,
): Promise<Provider> {
  if (existsSync(blocksFile(folder))) return reopenChain(folder, signal);
  if (isNew || existsSync(journalFile(folder))) return createChain(folder, signal, show);
  throw new DamagedDataError(`${blocksFile(folder)} is missing.`);
}

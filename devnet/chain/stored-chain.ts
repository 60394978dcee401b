// A restart runs no transaction again: a new node forks the stored chain at its last block.

import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { ShowProgress } from '../../lib/base/commands/progress';
import { serveRpc } from '../services/json-rpc';
import { openPort } from '../services/port';
import type { ServiceSettings } from '../services/service';
import { DamagedDataError } from '../storage/data-folder';
import { DiskFullError, isOutOfSpace } from '../storage/full-disk';
import type { StoredBlocks } from './archive';
import {
  type BlockFiles,
  blockFilesIn,
  createBlockFiles,
  hasBlockFiles,
  readArchive,
  saveChanges,
} from './block-files';
import type { Provider } from './node';
import { genesisAccounts, startNode } from './node';
import { blocksV1File, convertBlocksV1 } from './older-formats/blocks-v1';
import { journalFile, replayJournal } from './older-formats/journal';
import { readChange, withRecording } from './recording';

/** Only the devnet's own node calls the archive, whose data is all public, so the limits are generous. */
const ARCHIVE: ServiceSettings = {
  name: 'archive',
  port: 0,
  limits: { bodyBytes: 1024 * 1024, requests: 1_000_000, perSeconds: 1 },
};

export interface StoredChain {
  provider: Provider;
  /** The blocks that earlier runs stored. A new chain has none. */
  earlier?: StoredBlocks;
}

/** Wraps a node so that each change after `lastSavedBlock` goes to a chain's folder. */
function savingTo(folder: string, node: Provider, lastSavedBlock: number, signal: AbortSignal): Provider {
  return withRecording(node, lastSavedBlock, (change) => {
    // A devnet that has stopped no longer has its claim on the folder.
    signal.throwIfAborted();
    try {
      saveChanges(blockFilesIn(folder), [change]);
    } catch (cause) {
      throw isOutOfSpace(cause) ? new DiskFullError(folder, { cause }) : cause;
    }
  });
}

/** Starts a node with a new chain, and saves its first block. */
async function startChainIn(files: BlockFiles): Promise<Provider> {
  const node = await startNode();
  saveChanges(files, [{ ...(await readChange(node, 0)), accounts: genesisAccounts() }]);
  return node;
}

/** Converts the chain that an earlier release has stored in a folder. Its file stays until today's are whole. */
async function convertOlderChain(folder: string, signal: AbortSignal, show: ShowProgress): Promise<void> {
  // A chain that has both older files went on in its block file.
  const older = [blocksV1File(folder), journalFile(folder)];
  const source = older.find((file) => existsSync(file));
  if (!source) throw new DamagedDataError(`${blockFilesIn(folder).changes} is missing.`);
  await createBlockFiles(folder, async (drafts) => {
    if (source === blocksV1File(folder)) return convertBlocksV1(source, drafts, signal, show);
    const node = withRecording(await startChainIn(drafts), 0, (change) => saveChanges(drafts, [change]));
    return replayJournal(node, source, signal, show);
  });
  for (const file of older.toReversed()) rmSync(file, { force: true });
}

/** Serves the stored blocks on a loopback port, and starts a node that forks them. */
async function reopenChain(folder: string, signal: AbortSignal): Promise<StoredChain> {
  const archive = readArchive(blockFilesIn(folder));
  signal.throwIfAborted();
  const port = await openPort(
    ARCHIVE.name,
    ARCHIVE.port,
    serveRpc(ARCHIVE, async (...call) => archive.answer(...call)),
  );
  signal.addEventListener('abort', () => void port.close());
  const cacheDir = join(folder, 'node-cache');
  rmSync(cacheDir, { recursive: true, force: true });
  const fork = await startNode({ url: port.url, blockNumber: BigInt(archive.head), cacheDir });
  const node = savingTo(folder, fork, archive.head, signal);
  const request: Provider['request'] = async ({ method, params = [] }) =>
    archive.covers(method, params) ? archive.answer(method, params) : node.request({ method, params });
  return { provider: { request }, earlier: archive };
}

/**
 * Opens or creates the chain in a folder. Each change is saved before any client can see it. The chain works until
 * `signal` aborts.
 */
export async function openStoredChain(
  folder: string,
  isNew: boolean,
  signal: AbortSignal,
  show: ShowProgress,
): Promise<StoredChain> {
  if (isNew) return { provider: savingTo(folder, await startChainIn(blockFilesIn(folder)), 0, signal) };
  if (!hasBlockFiles(folder)) await convertOlderChain(folder, signal, show);
  return reopenChain(folder, signal);
}

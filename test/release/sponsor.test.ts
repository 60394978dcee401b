// The second release knew the sponsor, and neither asked a bundler for its price nor estimated a paymaster's gas.

import { expect, onTestFinished, test } from 'vitest';
import { readOperationNonce } from '../../lib/chain/send/sponsor/user-operation';
import { launchExtension } from '../../scripts/browser/launch';
import { playWord, startGame } from '../../scripts/browser/popup-driver';
import { copyRelease } from '../support/browser/builds';
import { startRealDevnet } from '../support/browser/checks';
import { activeAddress } from '../support/browser/pages';
import { scratchFolder } from '../support/data-folder';

test("the extension of 44aa80b plays with no ETH on today's devnet", async () => {
  const fhe = await startRealDevnet({ sponsor: true });
  onTestFinished(() => fhe.stop());
  const folder = scratchFolder();
  await copyRelease('44aa80b', folder);
  const extension = await launchExtension({ folder });
  onTestFinished(() => extension.browser.close());

  const popup = await extension.open('popup.html');
  await startGame(popup);
  const rows = await playWord(popup, 'books');
  const address = await activeAddress(popup);
  expect({
    rows: rows.length,
    operations: await readOperationNonce(fhe.chain.reader, address),
    balance: await fhe.chain.reader.getBalance({ address }),
  }).toEqual({ rows: 1, operations: 2, balance: 0n });
});

// The doctor's checks of CoFHE's services.

import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { createDownload } from '../../base/download';
import { t } from '../../base/translate';
import { factoryOf } from '../../chain/contracts/factory';
import { type Check, failed, ok, SERVICE_ADVICE, WORD_BITS } from '../check';
import { asUint32s } from '../encryption';
import { probeService } from '../probe';
import { cofheChain } from './config';
import { downloadKey } from './download-key';
import { DECRYPTION_PROBE, KEYS_PROBE } from './host';
import { findTaskManager } from './task-manager';
import type { CofheVersion, ProvenInput } from './version';
import { waitForValue } from './wait-for-value';

const DECRYPTION_CHECK_TIMEOUT_MS = 20_000;

/** Checks that the key service sends both a public key and a CRS. */
export const keysCheck: Check = {
  id: 'keys',
  title: t('Keys and CRS'),
  needs: [],
  advice: SERVICE_ADVICE,
  async run({ network, prove }) {
    const url = cofheChain(network.deployment).coFheUrl;
    await probeService(url, KEYS_PROBE);
    if (!prove) return ok(t('It answers.'));
    const sizes = await Promise.all(
      (['publicKey', 'crs'] as const).map((name) =>
        downloadKey(network.deployment, name, createDownload()).then(
          (key) => key.replace(/^0x/, '').length / 2,
          () => 0,
        ),
      ),
    );
    return sizes.includes(0)
      ? failed(t('{0} did not send both a public key and a CRS. Check the URL, or try again later.', url))
      : ok(t('A public key of {0} kB and a CRS of {1} kB.', ...sizes.map((size) => Math.round(size / 1000))));
  },
};

/** Checks the verifier with a real proof, which also shows that the keys fit this version of TFHE. */
export function verifierCheck(version: CofheVersion, onProven: (proven: ProvenInput) => void): Check {
  return {
    id: 'verifier',
    title: t('Verifier'),
    needs: ['taskManager', 'keys'],
    advice: SERVICE_ADVICE,
    async run({ network, prove }) {
      const { reader, deployment } = network;
      const sender = privateKeyToAddress(generatePrivateKey());
      await probeService(deployment.urls.verifier ?? '', version.verifierProbe);
      if (!prove) return ok(t('It answers.'));
      const [input] = await prove({ deployment, account: sender, values: asUint32s([1]) });
      if (!input) return failed(t('The verifier signed nothing. Check its URL.'));
      const { signer, remark = '' } = await version.inspectInput(network, { sender, input });
      const taskManager = await findTaskManager(reader);
      if (signer !== (await reader.readContract({ ...taskManager, functionName: 'verifierSigner' })))
        return failed(
          t("The verifier signs as {0}, whom the TaskManager does not trust. Use this chain's own verifier.", signer),
        );
      onProven({ sender, input });
      return ok(`${t('It accepted a real proof, and the TaskManager trusts its signature.')} ${remark}`.trim());
    },
  };
}

/** Checks that the decryption service decrypts a public constant, with a signature that the TaskManager trusts. */
export function decryptionCheck(version: CofheVersion): Check {
  return {
    id: 'decryption',
    title: t('Decryption service'),
    needs: ['contracts', 'taskManager'],
    advice: SERVICE_ADVICE,
    async run({ network }) {
      await probeService(network.deployment.urls.decryption ?? '', DECRYPTION_PROBE);
      const handle = await network.reader.readContract({ ...factoryOf(network), functionName: 'wordBits' });
      const { value, signature } = await waitForValue(
        { version, network, handle, permit: undefined, timeoutMs: DECRYPTION_CHECK_TIMEOUT_MS },
        (onPoll) => version.decrypt(network, handle, undefined, onPoll),
      );
      const args = [BigInt(handle), value, signature] as const;
      const isTrusted = await network.reader.readContract({
        ...(await findTaskManager(network.reader)),
        functionName: 'verifyDecryptResultSafe',
        args,
      });
      return isTrusted && value === WORD_BITS
        ? ok(t('It decrypted a public constant, and the TaskManager trusts its signature.'))
        : failed(
            t(
              "It gave a wrong value, or a signature that the TaskManager does not trust. Use this chain's own service.",
            ),
          );
    },
  };
}

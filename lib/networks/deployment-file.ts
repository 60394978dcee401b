import { z } from 'zod';
import { ExplainedError } from '../base/errors';
import { findJsonObject } from '../base/text/find-json';
import { sanitizeName } from '../base/text/names';
import { withoutStrayInvisibles } from '../base/text/pasted-text';
import { checkFileSize, DEPLOYMENT_FILE } from '../base/text/text-file';
import { wholeNumberSchema } from '../base/text/whole-number';
import { t } from '../base/translate';
import type { Deployment } from '../chain/deployment';
import { DEPLOYMENT_VERSION, deploymentSchema } from '../chain/deployment';
import { typedAddressSchema } from '../chain/hex';
import { hostOf } from '../fhe/hosts';
import { TooNewError } from '../vault/errors';
import { checkNetworkUrls } from './urls';

const outlineSchema = z.looseObject({
  host: deploymentSchema.shape.host,
  urls: z.looseObject({}),
  contracts: z.looseObject({}),
});

/**
 * Matches a field's name. Any sizeable fragment of a deployment file has one, which tells it from a file of another
 * kind.
 */
const DEPLOYMENT_FIELD = /["“](chainId|urls|contracts|factory|firstDay|firstBlock)["”]/;

/** The schema of a deployment file. It is lenient about numbers and addresses, since a person may have typed them. */
function fileSchema(services: readonly string[]) {
  const { urls, contracts } = deploymentSchema.shape;
  const addresses = Object.fromEntries(contracts.keyof().options.map((name) => [name, typedAddressSchema]));
  return deploymentSchema.extend({
    version: wholeNumberSchema.pipe(deploymentSchema.shape.version),
    chainId: wholeNumberSchema.pipe(z.int().positive()),
    urls: z.object({ rpc: urls.shape.rpc, ...Object.fromEntries(services.map((name) => [name, urls.shape.rpc])) }),
    contracts: z.object(addresses as Record<keyof Deployment['contracts'], typeof typedAddressSchema>),
    relayer: typedAddressSchema.nullable(),
    firstDay: wholeNumberSchema,
    firstBlock: wholeNumberSchema,
  });
}

/**
 * Reads a deployment as it is written, without checking its URLs or cleaning its name. For a player, use {@link
 * parseDeploymentFile}.
 */
export function readDeployment(text: string): Deployment {
  checkFileSize(text.length, DEPLOYMENT_FILE);
  const json = findJsonObject(withoutStrayInvisibles(text));
  const outline = outlineSchema.safeParse(json).data;
  if (!outline && !Object.hasOwn(Object(json), 'version') && DEPLOYMENT_FIELD.test(text))
    throw new ExplainedError(
      t('This deployment file is damaged: it is cut short, or not valid JSON. Ask its operator for a new copy.'),
    );
  if (!outline)
    throw new ExplainedError(t('This is not a whole deployment file. Choose the one that "npm run deploy" wrote.'));
  if (Number(outline.version) > DEPLOYMENT_VERSION) throw new TooNewError(t('This deployment file'));
  const { data, error } = fileSchema(Object.keys(hostOf(outline).services)).safeParse(json);
  if (data) return data;
  const fields = error.issues.map(({ path }) => path.join('.')).join(', ');
  throw new ExplainedError(
    error.issues.every(({ code }) => code === 'custom')
      ? t('An address in this deployment file fails its checksum, at {0}. Ask its operator for a new copy.', fields)
      : t('This deployment file is damaged, at {0}. Ask its operator for a new copy.', fields),
  );
}

/** Reads the file that `npm run deploy` writes, for a player. */
export function parseDeploymentFile(text: string): Deployment {
  const { name, ...rest } = readDeployment(text);
  if (name.includes('\ufffd'))
    throw new ExplainedError(t('The name in this deployment file is garbled. Ask its operator for a new copy.'));
  // Only a devnet has a tier, so a file's claim to one is dropped.
  return { ...rest, name: sanitizeName(name, t('Chain {0}', rest.chainId)), ...checkNetworkUrls(rest), tier: null };
}

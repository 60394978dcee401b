import { z } from 'zod';
import { ExplainedError } from '../base/errors';
import { findJsonObject } from '../base/find-json';
import { tidyName } from '../base/names';
import { checkSize, DEPLOYMENT_FILE } from '../base/text-file';
import { t } from '../base/translate';
import { type Deployment, deploymentSchema } from '../chain/deployment';
import { TooNewError } from '../vault/migrations';
import { checkUrls } from './urls';

const outlineSchema = z.object({ version: z.unknown(), urls: z.object({}), contracts: z.object({}) });

/** Reads the file that `npm run deploy` writes. */
export function parseDeploymentFile(text: string): Deployment {
  checkSize(text.length, DEPLOYMENT_FILE);
  const json = findJsonObject(text);
  const outline = outlineSchema.safeParse(json).data;
  if (json === undefined && text.includes('"contracts"'))
    throw new ExplainedError(t('This deployment file is not valid JSON. Ask its operator for a new copy.'));
  if (!outline)
    throw new ExplainedError(t('This is not a whole deployment file. Choose the one that "npm run deploy" wrote.'));
  if (Number(outline.version) > 1) throw new TooNewError(t('This deployment file'));

  const { data, error } = deploymentSchema.safeParse(json);
  if (error) {
    const fields = error.issues.map(({ path }) => path.join('.')).join(', ');
    throw new ExplainedError(t('This deployment file is damaged, at $1. Ask its operator for a new copy.', fields));
  }
  if (data.name.includes('\ufffd'))
    throw new ExplainedError(t('The name in this deployment file is garbled. Ask its operator for a new copy.'));
  // A tier is only for a devnet to claim.
  return { ...data, name: tidyName(data.name, t('Chain $1', data.chainId)), urls: checkUrls(data.urls), tier: null };
}

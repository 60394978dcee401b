import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { explainError } from '../../wording/explain-error';
import type { Background } from '../background';
import * as operations from '../operations';
import { BUILD_ID } from '../updates/build-id';
import { bindingSchema, bindServices } from './binding';
import type { PageRequest } from './operation';
import type { Reply } from './protocol';

const OPERATIONS = new Map<string, PageRequest>(Object.entries(operations));

const requestSchema = z.object({
  operation: z.string(),
  input: z.unknown(),
  build: z.string().optional(),
  binding: bindingSchema.optional(),
});

async function run(background: Background, message: unknown): Promise<unknown> {
  const request = requestSchema.safeParse(message).data;
  // A script that drives the extension names no build.
  if (request?.build !== undefined && request.build !== BUILD_ID)
    throw new ExplainedError(t('FHEordle is being updated. Try again in a moment.'));
  const operation = request && OPERATIONS.get(request.operation);
  if (!operation)
    throw new ExplainedError(t('The extension does not know this request. Close this page and open it again.'));
  const input = operation.input.safeParse(request.input);
  if (input.error) throw new ExplainedError(input.error.issues.map((issue) => issue.message).join(' '));
  await background.ready;
  const binding = operation.isPassive ? undefined : request.binding;
  const result = await operation.run(binding ? await bindServices(background, binding) : background, input.data);
  const { vault, platform } = background;
  // The player has just done something, so the countdown to locking starts again.
  if (!operation.isPassive && !vault.isLocked && vault.hasPassword)
    platform.lockAfter(vault.state.settings.autoLockMinutes);
  return result;
}

/** Answers a message from one of our pages. It never rejects. */
export async function handleRequest(background: Background, message: unknown): Promise<Reply> {
  const outcome = await run(background, message).then(
    (result) => ({ ok: true, result }) as const,
    (error: unknown) => ({ ok: false, message: explainError(error) }) as const,
  );
  return { ...outcome, published: await background.publish() };
}

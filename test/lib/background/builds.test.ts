import { afterAll, expect, test } from 'vitest';
import { handleRequest } from '../../../lib/background/requests/handle-request';
import { BUILD_ID } from '../../../lib/background/updates/build-id';
import { startBackground } from '../../support/background';
import { startDownNode } from '../../support/down-node';
import { memoryArea } from '../../support/memory-area';

const node = await startDownNode();
afterAll(() => node.stop());

const NO_CHAIN = { deployment: { urls: { rpc: node.url } } };

test('a page of another build changes nothing, and learns from the reply which build is running', async () => {
  const { background } = startBackground(NO_CHAIN);
  const setHardMode = async (build) => {
    const { ok, published } = await handleRequest(background, {
      operation: 'setHardMode',
      input: { isOn: true },
      build,
    });
    return { ok, build: published.build, hardMode: published.view.hardMode };
  };
  expect(await setHardMode('another')).toEqual({ ok: false, build: BUILD_ID, hardMode: false });
  expect(await setHardMode(BUILD_ID)).toEqual({ ok: true, build: BUILD_ID, hardMode: true });
});

test.each([undefined, 'another'])('a stored view whose build is %s is replaced without being read', async (build) => {
  const session = memoryArea({ view: { build, revision: 7, view: { vault: 'open', drafts: 'of another shape' } } });
  await startBackground(NO_CHAIN, { session }).background.publish();
  expect((await session.get('view')).view).toMatchObject({ build: BUILD_ID, view: { vault: 'open', drafts: [] } });
});

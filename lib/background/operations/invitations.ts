import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import type { Standings } from '../../chain/contracts/race';
import { checkIsCurrent, deploymentId } from '../../chain/deployment';
import { openChallenge } from '../../client/actions/games';
import { type Invitation, writeInvitation as invitationTo, readInvitation, secretFor } from '../../networks/invitation';
import { knownName } from '../../networks/known';
import { readFragment } from '../../networks/link';
import { hostnamesOf, originsOf } from '../../networks/urls';
import { openRace } from '../../play/open';
import { checkRace } from '../../play/race/entry';
import type { Session } from '../../play/session';
import { addedNetwork, addOutlinedNetwork, moveToNetwork } from '../connection/change-network';
import { checkCanReach } from '../connection/invited-network';
import { checkMayChangeNetwork } from '../connection/shell-rules';
import { checkHostKeepsSecrets, showGame } from '../open-game';
import type { Cancellable } from '../requests/cancellable';
import { operation, query } from '../requests/operation';
import type { Services } from '../services';
import { currentData } from '../state/current';
import { addedNetworks, findAddedNetwork, findUrlChange } from '../state/network-data';
import { findMoves } from '../state/redeployment';
import type { NetworkData, State } from '../state/state';
import { POPUP_DRAFT_KEY } from '../view/popup-draft';
import { agreedField, newPasswordField, requestIdField } from './fields';

const byText = z.object({ text: z.string() });

/** Reads a pasted invitation. A link that comes alone may be for any network that the player has added. */
const readPasted = (state: State, text: string): Invitation =>
  readInvitation(
    text,
    addedNetworks(state).map(({ deployment }) => deployment),
  );

const showChallenge = (services: Services, session: Session<NetworkData>, code: string): Promise<void> =>
  showGame(services, session, (settings) => openChallenge(session, { ...settings, code }));

/** Checks the fragment with which the web page was opened, and says what it invites the player to. */
export const previewLink = query(z.object({ fragment: z.string() }), async (services, { fragment }) => {
  const link = readFragment(fragment);
  await checkCanReach(services, { network: null, link });
  return link.kind;
});

export const writeInvitation = query(z.object({ code: z.string() }), async ({ connect }, { code }) =>
  invitationTo((await connect()).network.deployment, code),
);

/**
 * Opens a Challenge, given its code or a whole invitation to the current network, and returns null. It opens a race in
 * the same way if the player has a seat there. Otherwise it returns the race's standings, and `joinRace` takes a seat.
 */
export const joinChallenge = operation(
  z.object({ code: z.string() }),
  async (services, { code }): Promise<Standings | null> => {
    const session = await services.connect();
    const invitation = readInvitation(code);
    const secret = secretFor(session.network.deployment, invitation);
    if (!secret) {
      await showChallenge(services, session, invitation.message);
      return null;
    }
    const { address, standings } = await checkRace(session, secret);
    checkHostKeepsSecrets(session);
    const seated = standings.racers.find(({ player }) => player === session.player);
    if (!seated) return standings;
    const entry = { kind: 'invited', secret, name: seated.name } as const;
    await showGame(services, session, ({ isHard }) => openRace(session, { entry, address, isHard }));
    return null;
  },
);

/**
 * Describes an invitation's network for the player to agree to, or returns null if they are on it. It contacts nothing
 * that the invitation names.
 */
export const previewInvitation = query(byText, async (services, { text }) => {
  const { state } = services.vault;
  const invitation = readPasted(state, text);
  await checkCanReach(services, invitation);
  const { network, race } = invitation;
  const { lastReached } = currentData(state);
  if (services.platform.isWebPage || !network || (lastReached && network.id === deploymentId(lastReached))) return null;
  // An invitation never changes a network that is here already, or it could swap its node.
  const added = findAddedNetwork(state, network.id)?.deployment;
  const shown = added ?? network;
  return {
    name: added?.name ?? knownName(network) ?? network.name,
    chainId: shown.chainId,
    hosts: hostnamesOf(shown),
    origins: originsOf(shown),
    urlChange: findUrlChange(state, network.id, shown),
    moves: added ? [] : findMoves(state, network),
    isAdded: added !== undefined,
    isKnown: knownName(shown) !== undefined,
    isRace: race !== null,
    isSponsored: shown.sponsor !== undefined,
  };
});

/**
 * Checks the invitation's network, adds it, switches to it and opens the Challenge. A race is left to
 * {@link joinChallenge}, since it needs a name. `password` is for a profile that has none. It returns true,
 * which {@link followInvitation} can tell from a lost request.
 */
export const acceptInvitation = operation(
  byText.extend({ password: newPasswordField.optional(), agreed: agreedField, requestId: requestIdField }),
  (services, { text, password, agreed, requestId }) => {
    const { vault, platform, runtime, jobs, connect } = services;
    checkMayChangeNetwork(services);
    const { message, network, race } = readPasted(vault.state, text);
    if (!network) throw new ExplainedError(t('This is a bare code, with no network to add. Enter it under Challenge.'));
    const { id, ...outline } = network;

    async function accept(request: Cancellable): Promise<true> {
      if (!vault.hasPassword && !password) throw new ExplainedError(t('Choose a password first.'));
      const added = findAddedNetwork(vault.state, id)?.deployment;
      // The browser's permission prompt can close the popup, so the background waits for the answer.
      if (!(await platform.awaitAccess(originsOf(added ?? outline))))
        throw new ExplainedError(t("The browser has not allowed this network's hosts. Try again, and allow them."));
      if (!added) {
        const named = { ...outline, name: knownName(outline) ?? outline.name };
        const { findings, isAdded } = await addOutlinedNetwork(services, named, agreed, request);
        const failure = !isAdded && findings.find(({ status }) => status === 'failed');
        if (failure) throw new ExplainedError(t('This network failed a check, and was not added. {0}', failure.detail));
      }
      // An outdated network stays under Settings for the sake of its accounts, and the player stays where they are.
      checkIsCurrent(addedNetwork(vault.state, id).deployment);
      request.commit();
      if (!vault.hasPassword && password) await vault.changePassword('', password);
      await moveToNetwork(services, id);
      const session = await connect();
      if (race) return true;
      await showChallenge(services, session, message);
      // The popup may be closed, and should not reopen on a question that has been answered.
      await platform.session.remove(POPUP_DRAFT_KEY);
      return true;
    }
    return jobs.keepAwake(runtime.requests.run(requestId, accept));
  },
);

/** Gives a reopened popup the result of its earlier {@link acceptInvitation}, or null if that request was lost. */
export const followInvitation = query(z.object({ requestId: z.string() }), async ({ runtime }, { requestId }) =>
  z
    .literal(true)
    .nullable()
    .parse((await runtime.requests.outcomeOf(requestId)) ?? null),
);

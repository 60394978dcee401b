import { type ReactNode, useState } from 'react';
import type { ResultOf } from '../../lib/background/requests/protocol';
import { cleanPasted } from '../../lib/base/text/pasted-text';
import { DEPLOYMENT_FILE, readTextFile } from '../../lib/base/text/text-file';
import { t } from '../../lib/base/translate';
import { isAgreed, type UrlChange } from '../../lib/networks/url-change';
import { checkNetworkUrls, originsOf } from '../../lib/networks/urls';
import { Button } from '../common/Button';
import { Dialog } from '../common/dialogs/Dialog';
import { FormDialog } from '../common/dialogs/FormDialog';
import { Facts } from '../common/Facts';
import { Field, SelectField } from '../common/forms/Field';
import { type FieldReader, Form } from '../common/forms/Form';
import { useFile } from '../common/forms/use-file';
import type { Submission } from '../common/forms/use-submission';
import { ask } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';
import { readAgreement, UrlQuestion } from '../common/networks/UrlQuestion';
import { requestOrigins, useCheck } from './use-check';

export type ListedNetwork = ResultOf<'listNetworks'>[number];

/** Returns the announcement for a network that was added. It throws if a check failed, since nothing was added then. */
function addedMessage({ isAdded, isPlayable }: ResultOf<'addNetworkFromFile'>, name: string): string {
  if (!isAdded) throw new Error(t('A check failed, so the network was not added. The list above says what to do.'));
  return isPlayable
    ? t('Added "{0}".', name)
    : t(
        'Added "{0}", so that its accounts can send their ETH. No game can start until its operator deploys again.',
        name,
      );
}

/** Checks and adds the network that a deployment file describes. */
export function FileDialog({ onClose }: { onClose(): void }): ReactNode {
  const [file, setFile] = useState<File>();
  const { contents: chosen, refusal } = useFile(file, async (given) => {
    const text = await readTextFile(given, DEPLOYMENT_FILE);
    return { ...(await ask('previewNetwork', { text })), text };
  });
  const check = useCheck(file);
  const urlChanges = [chosen?.urlChange ?? [], chosen?.moves ?? []].flat();

  async function add(field: FieldReader, { id: requestId }: Submission): Promise<string> {
    if (!chosen) throw new Error(t('Choose a deployment file.'));
    const { text, name, origins } = chosen;
    const agreed = readAgreement(field, urlChanges);
    await requestOrigins(origins);
    return addedMessage(await check.run(requestId, () => ask('addNetworkFromFile', { text, agreed, requestId })), name);
  }
  return (
    <FormDialog
      title={t('Add a network from a file')}
      description={t("Its operator has the file. You trust that network's FHE keys with your guesses.")}
      submit={t('Check and add')}
      isCancellable
      isUnbound
      onSubmit={add}
      refusal={refusal}
      onClose={onClose}
    >
      <Field label={t('Deployment file')} type="file" onChange={(event) => setFile(event.target.files?.[0])} />

      {chosen && (
        <Facts
          facts={{
            [t('Name')]: chosen.name,
            [t('Chain id')]: String(chosen.chainId),
            [t('Factory')]: chosen.factory,
            [t('Hosts')]: chosen.origins.join(', '),
          }}
        />
      )}
      <UrlQuestion changes={urlChanges} />
      {check.panel}
    </FormDialog>
  );
}

/** Checks and adds a network whose URLs and addresses the player types in. */
export function DetailsDialog({ onClose }: { onClose(): void }): ReactNode {
  const [edits, setEdits] = useState(0);
  const check = useCheck(edits);
  const [urlChanges, setUrlChanges] = useState<UrlChange[]>([]);
  const { data: hosts = [] } = usePolled(() => ask('listHosts', {}), '');
  const [hostName, setHostName] = useState<string>();
  const host = hosts.find(({ name }) => name === hostName) ?? hosts[0];
  const services = Object.entries(host?.services ?? {});

  function forgetAnswers(): void {
    setEdits(edits + 1);
    setUrlChanges([]);
  }

  async function add(field: FieldReader, { id: requestId }: Submission): Promise<string | null> {
    const agreed = readAgreement(field, urlChanges);
    const urls = { rpc: field('rpc'), ...Object.fromEntries(services.map(([name]) => [name, field(name)])) };
    const endpoints = checkNetworkUrls({
      urls,
      nodes: field('nodes').match(/[^\s,]+/g) ?? [],
      explorer: field('explorer').trim(),
    });
    const name = field('name');
    const factory = field('factory');
    const permitRevoker = field('permitRevoker');
    const numbers = {
      chainId: Number(cleanPasted(field('chainId'))),
      firstBlock: Number(cleanPasted(field('firstBlock'))),
    };
    const outline = { name, host: host?.name, ...endpoints, factory, permitRevoker, ...numbers };
    await requestOrigins(originsOf(endpoints));
    const changes = [(await ask('previewNetworkForm', outline)) ?? [], await ask('previewFormMoves', outline)].flat();
    if (!changes.every((change) => isAgreed(change, change.isOptional ? urlChanges : agreed))) {
      setUrlChanges(changes);
      return null;
    }
    const report = await check.run(requestId, () => ask('addNetworkFromForm', { ...outline, agreed, requestId }));
    return addedMessage(report, name.trim());
  }
  return (
    <FormDialog
      title={t('Add a network by hand')}
      description={t("The rest is read from the chain. You trust that network's FHE keys with your guesses.")}
      submit={t('Check and add')}
      isCancellable
      isUnbound
      onSubmit={add}
      onClose={onClose}
    >
      <div className="form" onChange={forgetAnswers}>
        <Field label={t('Name')} name="name" />
        <Field label={t('Chain id')} name="chainId" inputMode="numeric" />
        <Field label={t('RPC URL')} name="rpc" type="url" />
        <Field
          label={t('Further RPC URLs')}
          name="nodes"
          hint={t('Optional, with spaces between. They serve when the first fails.')}
        />
        <Field label={t('Explorer URL')} name="explorer" type="url" hint={t('Optional.')} />
        {hosts.length > 1 && (
          <SelectField label={t('FHE host')} value={host?.name} onChange={(event) => setHostName(event.target.value)}>
            {hosts.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </SelectField>
        )}
        {services.map(([name, { label }]) => (
          <Field key={name} label={label} name={name} type="url" />
        ))}
        <Field label={t('Factory address')} name="factory" />
        <Field label={t('PermitRevoker address')} name="permitRevoker" />
        <Field
          label={t('First block')}
          name="firstBlock"
          inputMode="numeric"
          hint={t('Optional. Searches of the chain stop at it.')}
        />
      </div>
      <UrlQuestion changes={urlChanges} />
      {check.panel}
    </FormDialog>
  );
}

/** Runs the checks again on a network that is already listed. */
export function CheckDialog({ network, onClose }: { network: ListedNetwork; onClose(): void }): ReactNode {
  const check = useCheck();
  async function run(_: FieldReader, { id: requestId }: Submission): Promise<void> {
    await requestOrigins(network.origins);
    await check.run(requestId, () => ask('checkNetwork', { id: network.id, requestId }));
  }
  return (
    <Dialog
      title={t('Check "{0}"', network.name)}
      description={t('The checks only read, so they cost nothing. One makes a real proof, which takes some seconds.')}
      isUnbound
      onClose={onClose}
    >
      <Form submit={t('Run the checks')} isCancellable onSubmit={run}>
        {check.panel}
      </Form>
      <Button onClick={onClose}>{t('Close')}</Button>
    </Dialog>
  );
}

/** Confirms the removal of a network, whose data is kept in case it is added again. */
export function RemoveDialog({ network, onClose }: { network: ListedNetwork; onClose(): void }): ReactNode {
  return (
    <FormDialog
      title={t('Remove this network?')}
      description={t('Its accounts, permits and games are kept out of sight, and come back if you add it again.')}
      submit={t('Remove network')}
      isDangerous
      isUnbound
      onSubmit={() => ask('removeNetwork', { id: network.id }).then(() => t('Removed "{0}".', network.name))}
      onClose={onClose}
    />
  );
}

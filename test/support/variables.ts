import { portVariableFor } from '../../lib/chain/local-devnet/ports';
import { HOSTS, hostOf } from '../../lib/fhe/hosts';

/** Every host's services on free ports. */
export const FREE_PORTS = Object.fromEntries(
  [...Object.values(HOSTS).flatMap(({ services }) => Object.keys(services)), 'bundler', 'paymaster'].map((name) => [
    portVariableFor(name),
    '0',
  ]),
);

/** The variables that give `deploy` a devnet's services. */
export const servicesOf = (deployment) =>
  Object.fromEntries(
    Object.entries(hostOf(deployment).services).map(([name, { variable }]) => [variable, deployment.urls[name]]),
  );

import { portVariableFor } from '../../lib/chain/local-devnet/ports';
import { HOSTS, hostOf } from '../../lib/fhe/hosts';

/** The environment variables that put every host's services, and the sponsor's, on free ports. */
export const FREE_PORTS = Object.fromEntries(
  [...Object.values(HOSTS).flatMap(({ services }) => Object.keys(services)), 'bundler', 'paymaster'].map((name) => [
    portVariableFor(name),
    '0',
  ]),
);

/** Returns the environment variables that point `npm run deploy` at a devnet's services. */
export const servicesOf = (deployment) =>
  Object.fromEntries(
    Object.entries(hostOf(deployment).services).map(([name, { variable }]) => [variable, deployment.urls[name]]),
  );

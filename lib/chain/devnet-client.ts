import { type Address, createClient, rpcSchema } from 'viem';
import { rpcTransport } from './clients';
import { type Deployment, deploymentSchema } from './deployment';

type DevnetMethods = [
  { Method: 'devnet_deployment'; Parameters?: undefined; ReturnType: unknown },
  { Method: 'devnet_fund'; Parameters: [Address]; ReturnType: true },
];

const clientFor = (rpcUrl: string) =>
  createClient({ transport: rpcTransport(rpcUrl), rpcSchema: rpcSchema<DevnetMethods>() });

/** Asks a devnet where its services and contracts are. */
export async function fetchDevnetDeployment(rpcUrl: string): Promise<Deployment> {
  return deploymentSchema.parse(await clientFor(rpcUrl).request({ method: 'devnet_deployment' }));
}

/** Has a devnet's faucet top an account up. */
export async function fundOnDevnet(rpcUrl: string, account: Address): Promise<void> {
  await clientFor(rpcUrl).request({ method: 'devnet_fund', params: [account] });
}

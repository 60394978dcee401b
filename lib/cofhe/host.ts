/** Where `FHE.sol` and the SDK find the TaskManager, on every chain. */
export { TASK_MANAGER_ADDRESS } from '@cofhe/sdk';

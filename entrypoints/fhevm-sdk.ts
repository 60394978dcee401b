import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import * as fhevmSdk from '../lib/fhe/fhevm/sdk';

export default defineUnlistedScript(() => void Object.assign(globalThis, { fhevmSdk }));

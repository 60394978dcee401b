import type { ReactNode } from 'react';
import { assetUrl } from '../../../lib/base/assets';

/** Shows FHEordle's icon and name. */
export function Brand(): ReactNode {
  return (
    <span className="brand">
      <img src={assetUrl('icon/icon.svg')} alt="" width={24} height={24} />
      <span>
        <b>FHE</b>ordle
      </span>
    </span>
  );
}

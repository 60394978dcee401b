import type { ReactNode } from 'react';

/** Shows FHEordle's icon and name. */
export function Brand(): ReactNode {
  return (
    <span className="brand">
      <img src="/icon/icon.svg" alt="" width={24} height={24} />
      <span>
        <b>FHE</b>ordle
      </span>
    </span>
  );
}

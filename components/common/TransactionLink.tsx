import type { ReactNode } from 'react';

interface Props {
  explorer: string | null;
  hash: string;
  className?: string;
  children: ReactNode;
}

/** Links to a transaction in the network's explorer, or shows plain text if the network has no explorer. */
export function TransactionLink({ explorer, hash, className, children }: Props): ReactNode {
  if (!explorer) return children;
  return (
    <a className={className} href={`${explorer}/tx/${hash}`} target="_blank" rel="noopener noreferrer">
      {children}
    </a>
  );
}

import type { ComponentProps, ReactNode } from 'react';

interface Props extends ComponentProps<'button'> {
  /** Any of `primary`, `danger`, `small` and `icon`. */
  look?: string;
}

export function Button({ look = '', type = 'button', ...rest }: Props): ReactNode {
  return <button type={type} className={`button ${look}`} {...rest} />;
}

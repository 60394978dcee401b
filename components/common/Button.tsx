import type { ComponentProps, ReactNode } from 'react';

interface Props extends ComponentProps<'button'> {
  /** The button's extra classes, with spaces between: any of `primary`, `danger`, `quiet`, `small` and `icon`. */
  look?: string;
}

export function Button({ look = '', type = 'button', ...rest }: Props): ReactNode {
  return <button type={type} className={`button ${look}`} {...rest} />;
}

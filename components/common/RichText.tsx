import type { ReactNode } from 'react';

/**
 * Renders a message's `*bold*` and `` `code` `` parts, so that it can be translated whole. Never pass a user's text.
 */
export function RichText({ text }: { text: string }): ReactNode {
  return text.split(/(\*[^*]+\*|`[^`]+`)/).map((part) => {
    if (part.startsWith('*')) return <b key={part}>{part.slice(1, -1)}</b>;
    return part.startsWith('`') ? <code key={part}>{part.slice(1, -1)}</code> : part;
  });
}

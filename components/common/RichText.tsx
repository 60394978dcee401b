import type { ReactNode } from 'react';

/** One message with `*bold*` or `` `code` `` in it, so that it is translated whole. Never pass it a user's text. */
export function RichText({ text }: { text: string }): ReactNode {
  return text.split(/(\*[^*]+\*|`[^`]+`)/).map((part) => {
    if (part.startsWith('*')) return <b key={part}>{part.slice(1, -1)}</b>;
    return part.startsWith('`') ? <code key={part}>{part.slice(1, -1)}</code> : part;
  });
}

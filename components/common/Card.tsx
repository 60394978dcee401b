import type { ReactNode } from 'react';

/** One titled part of a full page. */
export function Card({ title, intro, children }: { title: string; intro?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <section className="card" aria-label={title}>
      <h2>{title}</h2>
      {intro && <p className="muted">{intro}</p>}
      {children}
    </section>
  );
}

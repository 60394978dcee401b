import type { ReactNode } from 'react';
import { t } from '../../lib/base/translate';
import type { Colour } from '../../lib/game/colours';

const EXAMPLES: [word: string, position: number, colour: Colour, lesson: string][] = [
  ['CRANE', 0, 'correct', t('C is in the right place.')],
  ['VAULT', 2, 'present', t('U is in the word, but elsewhere.')],
  ['PROXY', 3, 'absent', t('X is not in the word.')],
];

/** Explains the three colours, with an example row for each. */
export function Rules({ isDevnet }: { isDevnet: boolean }): ReactNode {
  return (
    <div className="rules">
      {EXAMPLES.map(([word, marked, colour, lesson]) => (
        <figure key={word}>
          <div className="row" aria-hidden>
            {[...word].map((letter, position) => (
              <div key={letter} className="tile" data-colour={position === marked ? colour : undefined}>
                {letter}
              </div>
            ))}
          </div>
          <figcaption>{lesson}</figcaption>
        </figure>
      ))}
      <p className="muted">
        {t(
          "The contract draws the word and scores your guesses while they stay encrypted. Nobody can look it up without the FHE network's own key.",
        )}
        {isDevnet && ` ${t('On the devnet, you hold that.')}`}
      </p>
    </div>
  );
}

import { Delete } from 'lucide-react';
import type { ReactNode } from 'react';
import { bestColours, type Colour, type ScoredRow } from '../../lib/game/colours';

const LAYOUT = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];

interface KeyProps {
  label: string;
  colour?: Colour;
  isWide?: boolean;
  onPress(): void;
  children: ReactNode;
}

function Key({ label, colour, isWide, onPress, children }: KeyProps): ReactNode {
  return (
    <button
      type="button"
      className={isWide ? 'key wide' : 'key'}
      aria-label={colour ? `${label}, ${colour}` : label}
      data-colour={colour}
      // A clicked key must not take focus, or the next Enter would press it again.
      onMouseDown={(event) => event.preventDefault()}
      onClick={onPress}
    >
      {children}
    </button>
  );
}

/** The on-screen keyboard. `onKey` gets a lower-case letter, `Enter` or `Backspace`. */
export function Keyboard({ rows, onKey }: { rows: readonly ScoredRow[]; onKey(key: string): void }): ReactNode {
  const colours = bestColours(rows);
  return (
    <fieldset className="keyboard" aria-label="Keyboard">
      {LAYOUT.map((letters, index) => {
        const isLast = index === LAYOUT.length - 1;
        return (
          <div key={letters}>
            {isLast && (
              <Key label="Enter" isWide onPress={() => onKey('Enter')}>
                Enter
              </Key>
            )}
            {[...letters].map((letter) => (
              <Key key={letter} label={letter.toUpperCase()} colour={colours.get(letter)} onPress={() => onKey(letter)}>
                {letter.toUpperCase()}
              </Key>
            ))}
            {isLast && (
              <Key label="Backspace" isWide onPress={() => onKey('Backspace')}>
                <Delete size={20} />
              </Key>
            )}
          </div>
        );
      })}
    </fieldset>
  );
}

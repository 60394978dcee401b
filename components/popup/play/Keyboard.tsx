import { CornerDownLeft, Delete } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Appearance, KEY_LAYOUTS } from '../../../lib/background/view/appearance';
import { t } from '../../../lib/base/translate';
import { bestColours, type Colour, type ScoredRow } from '../../../lib/game/colours';
import { tileLabel } from '../../common/board/tile-label';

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
      aria-label={colour ? tileLabel(label, colour) : label}
      data-colour={colour}
      // A clicked key must not take focus, or the next Enter would press it again.
      onMouseDown={(event) => event.preventDefault()}
      onClick={onPress}
    >
      {children}
    </button>
  );
}

interface Props {
  rows: readonly ScoredRow[];
  layout: Appearance['keyLayout'];
  onKey(key: string): void;
}

/** The on-screen keyboard. `onKey` gets a lower-case letter, `Enter` or `Backspace`. */
export function Keyboard({ rows, layout, onKey }: Props): ReactNode {
  const colours = bestColours(rows);
  return (
    <fieldset className="keyboard" aria-label={t('Keyboard')}>
      {KEY_LAYOUTS[layout].map((letters, index) => {
        const isLast = index === KEY_LAYOUTS[layout].length - 1;
        return (
          <div key={letters}>
            {isLast && (
              <Key label={t('Enter')} isWide onPress={() => onKey('Enter')}>
                <span>{t('Enter')}</span>
                <CornerDownLeft />
              </Key>
            )}
            {[...letters].map((letter) => (
              <Key key={letter} label={letter.toUpperCase()} colour={colours.get(letter)} onPress={() => onKey(letter)}>
                {letter.toUpperCase()}
              </Key>
            ))}
            {isLast && (
              <Key label={t('Backspace')} isWide onPress={() => onKey('Backspace')}>
                <Delete />
              </Key>
            )}
          </div>
        );
      })}
    </fieldset>
  );
}

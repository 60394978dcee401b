import { formatMoment } from '../base/text/format-moment';
import { shortAddress } from '../base/text/short-address';
import { t } from '../base/translate';
import { CancelledError } from '../chain/node/failures';
import type { GuessFault } from '../game/guess-fault';
import { MODES } from '../game/mode';
import { MAX_SEATS, MIN_SEATS } from '../game/race';
import { MAX_RACER_NAME_LENGTH } from '../game/racer-names';
import type { Refusal, Wait } from '../play/reasons';
import { describeGuessFault } from './guess';
import { VOID_EXPLANATIONS } from './modes';
import type { Sentences } from './sentences';
import { sentenceFor } from './sentences';

const NOT_PLAYED_BECAUSE = {
  'played-elsewhere': t('That row was played on another device.'),
  'given-up-elsewhere': t('The game was given up on another device.'),
  'out-of-time': t('Time ran out.'),
};

const SENTENCES: Sentences<Exclude<Refusal, GuessFault> | Wait> = {
  'game-over': t('This game is over'),
  'out-of-time': t('Time ran out'),
  'row-played': t('This row is already played'),
  'guess-on-its-way': t('A guess is on its way. Wait for its colours first.'),
  'row-interrupted': t(
    'This row keeps being interrupted. Close the game on your other devices, or check this network under Settings.',
  ),
  'not-played': ({ words, cause }) =>
    t('Not played: {0}. {1}', words.join(', ').toUpperCase(), NOT_PLAYED_BECAUSE[cause]),
  'broke-hard-mode': ({ word, violation }) =>
    t('{0} was not sent. {1}', word.toUpperCase(), describeGuessFault(violation)),
  declined: t('You declined in MetaMask, so nothing was changed.'),
  'cancelled-in-wallet': new CancelledError().message,
  'taken-back': t('You took that back, so nothing was sent.'),
  'start-refused': ({ error, explanation }) =>
    explanation ?? t('The contract would not open that game ({0}). Choose another.', error),
  'word-went-public': t('Your Solo game was left for a week, and its word is now public. Play on for practice.'),
  'unknown-mode': t('There is no such mode. Choose one of these: {0}.', MODES.join(', ')),
  'no-such-day': t('There is no Daily for that day. Choose one from the archive.'),

  'chain-reset': t('The chain was reset. Try again.'),
  'chain-rewound': t('The chain took back its last blocks. What it undid is being sent again.'),
  'game-gone': t('This game is gone. Start another.'),
  'network-switched': t('The network was switched. Try again.'),

  'no-relayer': t('This network has no relayer. Play Solo instead.'),
  'no-word-yet': t('The relayer has not answered yet'),
  'relayer-has-time': t('The relayer still has time to answer'),
  'relayer-overdue': t('The relayer has not answered. You can wait, or cancel with no loss.'),
  'relayer-refuses': ({ until }) =>
    t('The relayer will serve you no more games before {0}. Play Solo meanwhile.', formatMoment(until)),

  'unknown-code': t('No challenge has this code. Check it with whoever sent it.'),
  'own-challenge': t('This is your own challenge. Pass the code on to a friend.'),
  'for-another-player': ({ invitee, player }) =>
    t(
      'This challenge is for {0}, but you are playing as {1}. Switch account, or ask for your own.',
      shortAddress(invitee),
      shortAddress(player),
    ),
  'challenge-void': ({ why }) => t('This challenge is void. {0}', VOID_EXPLANATIONS[why]),
  'challenge-closed': t('This challenge is closed, since its word has been revealed. Ask for a new one.'),
  'board-undone': t('The chain took back your board in a challenge. Enter its code to open it again.'),
  'unlisted-word': t('Choose a five-letter word from the word list. Any other would make the game void.'),
  'no-prover': t('Setting a word takes a proof. Create the client with the option "prove".'),
  'friend-is-self': t("That is your own address. Enter your friend's, or none."),

  'name-missing': t('Enter a name, so that your rivals know you.'),
  'name-too-long': t('Keep your name to {0} characters.', MAX_RACER_NAME_LENGTH),
  'name-too-large': t('This name is too long for the chain, where some characters take more room. Shorten it.'),
  'bad-seats': t('A race has {0} to {1} seats.', MIN_SEATS, MAX_SEATS),
  'bad-duration': t('A race lasts from five minutes to a week.'),
  'unknown-race': t('No race has this invitation. Check it with whoever sent it.'),
  'not-a-race': t('This game is not a race.'),
  'not-a-race-invitation': t('This is not an invitation to a race. Enter it under Challenge.'),
  'not-seated': t('This account has no seat in that race. Switch account, and try again.'),
  'not-the-creator': t('Only the creator of a race can close its seats.'),
  'race-not-started': t('This race has not started yet. Try again in a moment.'),
  'race-still-starting': t('Your last race is still starting. Wait for it before you start another.'),
  'race-not-over': t('This race is not over yet. A rematch can start when it is.'),
  'nobody-raced': t('Nobody joined this race. Start a new one instead.'),
  'race-over': t('This race is over. Ask for a new one, or start your own.'),
  'race-closed': t('This race is closed: its creator removed the empty seats. Ask for a new one.'),
  'race-full': ({ seats }) =>
    t('This race is full: all {0} seats are taken. Ask for a new one, or start your own.', seats),
  'seat-undone': t('The chain took back your seat in a race. Paste its invitation to take one again.'),

  'next-block': t('Waiting for the next block.'),
  'guess-not-shown': t('Waiting for the network to show your guess.'),
  'word-recheck': t('Checking the word again.'),
  'race-undone': t('The chain took back the start of this race. Waiting for it to return.'),
  'pad-replaced': t('Another device is playing this row too. Waiting for it.'),
  'false-pad': t('A node gave a false answer, which could have exposed your guess. Asking again.'),
  'nodes-differ': t("Waiting for the network's nodes to agree, so that your guess stays secret."),
};

/** Puts a refusal, a notice or a wait into words. */
export function describeGameReason(reason: Refusal | Wait): string {
  switch (reason.code) {
    case 'too-short':
    case 'not-a-word':
    case 'letter-moved':
    case 'letter-missing':
      return describeGuessFault(reason);
    default:
      return sentenceFor(SENTENCES, reason);
  }
}

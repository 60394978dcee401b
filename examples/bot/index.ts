// A bot that plays Solo games until it has won one. Start a devnet, and run: npx tsx examples/bot

import { createClient, fetchDevnetDeployment, type GameState, suggestGuess } from 'fheordle';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';

const deployment = await fetchDevnetDeployment(process.argv[2] ?? 'http://127.0.0.1:8545');
const client = createClient({ deployment, account: privateKeyToAccount(generatePrivateKey()) });

let game: GameState;
do {
  game = await client.startGame();
  while (game.phase.name === 'guessing') {
    const word = suggestGuess(game.rows);
    game = await client.guess({ game: game.id, word });
    console.log(word, game.rows.at(-1)?.colours.join(' '));
  }
} while (game.ending?.result !== 'won');

console.log(`Won in ${game.rows.length}. The word was ${game.ending.word?.toUpperCase()}`);

// These lists say where the game's words differ from their sources. Every choice is model-labelled.

const SLURS_AND_CRUDE = `bitch booby chink fagot feces gayer grope harem horny kinky lynch moron penis prick pussy queer
  semen sissy slave sperm spunk whore`;

const NOT_QUITE_WORDS = 'dunno gimme gonna kinda lemme maria multi pends sorta wanna';

const STRAINED_FORMS = `abler acing aping apter awing axing barer baser coyer cuing dimer direr edger eking haler kneed
  lamer laxer muter nuder rawer rifer ruing sager sizer slier sorer treed upped weest wryer`;

const OBSCURE = `butte calve clime dross fiche fiver fount gnarl halon infix octal peter primp psych skein slake stave strew
tatty tonne unman unsay unset`;

const STRAINED_DEGREES =
  'bluer dully flier freer hotly huger icier liker newsy odder paler purer riper ruder saner shyer surer truer viler';

const PLURAL_OR_PAST = 'algae cacti corps dregs elves feted freed fungi genii jeans mumps oases radii uteri';

const NAMES_OR_UNKIND = 'china enema harry leper nappy roman sally smith';

/** Everyday words that SCOWL has above level 35. */
const EVERYDAY = `aloha anime artsy bicep biker binge bloat bongo chive chump combo comfy condo coupe decaf decal decor derby detox
drake druid emoji feral fjord funky futon gecko geeky gizmo grail guava gumbo gusto haiku heist hippo howdy hyper inbox jazzy joust
karma kazoo kebab lasso latte lemur loner magma meaty medic minty mocha modem nacho nanny nerdy ninja pixel rerun salsa scone scuba
setup shard silky slurp sonar stash stoic sushi tangy tarot titan vegan wacky yummy`;

/** Words that players try, and that neither SCOWL nor the package `word-list` has. */
const MISSING = `asada botox capri cosmo covid derpy dosas doxed doxes ecard elote ezine glamp gouda hella janky legos mecha
memed mochi nerfs oreos queso rando stans vaper yeets yoink yoyos zoomy zumba`;

const split = (...lists: string[]): string[] => lists.flatMap((words) => words.split(/\s+/));

/** Words that may be guessed but are never drawn. */
export const NEVER_THE_ANSWER: ReadonlySet<string> = new Set(
  split(SLURS_AND_CRUDE, NOT_QUITE_WORDS, STRAINED_FORMS, OBSCURE, STRAINED_DEGREES, PLURAL_OR_PAST, NAMES_OR_UNKIND),
);
export const ADDED_ANSWERS: readonly string[] = split(EVERYDAY);
export const ADDED_GUESSES: readonly string[] = split(MISSING);

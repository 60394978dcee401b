const SLURS_AND_CRUDE = `bitch booby chink fagot feces gayer grope harem horny kinky lynch moron penis prick pussy queer
  semen sissy slave sperm spunk whore`;

const NOT_QUITE_WORDS = 'dunno gimme gonna kinda lemme maria multi pends sorta wanna';

const STRAINED_FORMS = `abler acing aping apter awing axing barer baser coyer cuing dimer direr edger eking haler kneed
  lamer laxer muter nuder rawer rifer ruing sager sizer slier sorer treed upped weest wryer`;

/** Words that may be guessed but are never drawn. The choice is model-labelled. */
export const NEVER_THE_ANSWER: ReadonlySet<string> = new Set(
  [SLURS_AND_CRUDE, NOT_QUITE_WORDS, STRAINED_FORMS].flatMap((words) => words.split(/\s+/)),
);

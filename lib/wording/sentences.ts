/** A sentence for each of some reasons, by its code. One that has values is a function of them. */
export type Sentences<Reason extends { code: string }> = {
  [Each in Reason as Each['code']]: string | ((reason: Each) => string);
};

/** Looks a reason's sentence up, and fills its values in. */
export function sentenceFor<Reason extends { code: string }>(sentences: Sentences<Reason>, reason: Reason): string {
  // TypeScript cannot tell that the entry under a reason's code is the one for that very reason.
  const sentence: string | ((reason: Reason) => string) = Object(sentences)[reason.code];
  return typeof sentence === 'string' ? sentence : sentence(reason);
}

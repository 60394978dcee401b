// Pimlico's package has no declarations, and its sources do not pass our type checker's settings.
declare module '@pimlico/webhook/_cjs/index.js' {
  /** Returns a function that parses a request's body, and throws unless its headers have a recent, valid signature. */
  export function pimlicoWebhookVerifier(secret: string): (headers: Record<string, string>, body: string) => unknown;
}

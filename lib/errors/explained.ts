/** An error whose message is fit to show: it names the cause and the next step, and holds no secret. */
export class ExplainedError extends Error {
  override name = 'ExplainedError';
}

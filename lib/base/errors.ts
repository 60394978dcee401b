/** An error whose message is fit to show: it names the cause and the next step, and holds no secret. */
export class ExplainedError extends Error {
  override name = 'ExplainedError';
}

/** A service did not answer, or answered that it cannot serve just now. Trying again may work. */
export class UnreachableError extends ExplainedError {
  override name = 'UnreachableError';
}

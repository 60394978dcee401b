import { t } from './translate';

/** An error whose message is fit to show: it names the cause and the next step, and holds no secret. */
export class ExplainedError extends Error {
  override name = 'ExplainedError';
}

/** Something that the work needs, usually a service, is unavailable just now. Trying again may work. */
export class UnreachableError extends ExplainedError {
  override name = 'UnreachableError';
}

/** A refusal that rests on what a node has said. The node may have lied, so it is worth asking again now and then. */
export class NodeVerdictError extends ExplainedError {
  override name = 'NodeVerdictError';
}

/** A fault that neither the player nor waiting can mend. Nobody says when it is mended, so it is tried now and then. */
export class OperatorError extends ExplainedError {
  override name = 'OperatorError';

  /** `fault` says what is wrong, in whole sentences. */
  constructor(fault: string, options?: ErrorOptions) {
    super(t("{0} Only the network's operator can mend this, so tell them.", fault), options);
  }
}

/**
 * An error that says why in a code with values, and not in a sentence. A program can act on its `reason`, and
 * `lib/wording` turns that into words for a person.
 */
export abstract class CodedError<Reason extends { code: string }> extends Error {
  readonly reason: Reason;

  constructor(reason: Reason, options?: ErrorOptions) {
    super(reason.code, options);
    this.reason = reason;
  }
}

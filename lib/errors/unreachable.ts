import { ExplainedError } from './explained';

/** A service did not answer, or answered that it cannot serve just now. Trying again may work. */
export class UnreachableError extends ExplainedError {
  override name = 'UnreachableError';
}

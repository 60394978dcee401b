import pino, { type DestinationStream, type Logger } from 'pino';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

/** Creates a logger that writes lines of JSON, by default to standard output. */
export function createLogger(
  service: string,
  level: string,
  destination: DestinationStream = pino.destination({ sync: true }),
): Logger {
  const formatters = { level: (name: string) => ({ level: name }) };
  return pino({ level, base: { service }, timestamp: pino.stdTimeFunctions.isoTime, formatters }, destination);
}

import type { Seat } from '../../play/records';
export const SYNC_JOB = 'sync';
export const COMPUTING_JOB = 'computing';
export const padsJob = (player: string): string => `pads ${player}`;
export const paymentJob = (id: string): string => `payment ${id}`;
export const gameJob = (id: string): string => `game ${id}`;

/** The jobs whose failure holds a seat's player up, the most telling first. */
export const jobsOf = (seat: Seat | undefined): string[] => [
  SYNC_JOB,
  ...(seat?.games ?? []).map(({ id }) => gameJob(id)),
  ...(seat?.pads.length === 0 ? [padsJob(seat.player)] : []),
];

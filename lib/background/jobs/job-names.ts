import type { Seat } from '../../play/records';

export const SYNC_JOB = 'sync';
export const COMPUTING_JOB = 'computing';
export const RACE_JOB = 'race';
export const catchUpJob = (player: string): string => `catch-up ${player}`;
export const paymentJob = (id: string): string => `payment ${id}`;
export const gameJob = (id: string): string => `game ${id}`;

/** The names of the jobs whose failure blocks a seat's player. The view reports the first that has failed. */
export const jobsOf = (seat: Seat | undefined): string[] => [
  SYNC_JOB,
  ...(seat?.games ?? []).map(({ id }) => gameJob(id)),
];

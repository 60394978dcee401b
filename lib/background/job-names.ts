export const SYNC_JOB = 'sync';
export const COMPUTING_JOB = 'computing';
export const padsJob = (player: string): string => `pads ${player}`;
export const gameJob = (id: string): string => `game ${id}`;

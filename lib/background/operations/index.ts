export * from './accounts';
export * from './permit-list';
export * from './permit-signing';
export * from './play';
export * from './status';
export * from './tools';
export * from './vault';

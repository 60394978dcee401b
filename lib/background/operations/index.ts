export * from './play';
export * from './status';

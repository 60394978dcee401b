// Node loads this before Alto, which would otherwise listen on every interface and has no option for that.

import { Server } from 'node:net';

const { listen } = Server.prototype;

/** Whatever a server asks for, it gets a free port on loopback, and our parent is told which. */
Server.prototype.listen = function (...args) {
  this.once('listening', () => process.send?.(this.address()));
  return listen.call(
    this,
    { host: '127.0.0.1', port: 0 },
    args.find((arg) => typeof arg === 'function'),
  );
};

process.once('disconnect', () => process.kill(process.pid, 'SIGKILL'));

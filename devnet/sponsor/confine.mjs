// Node loads this before Alto, which would otherwise listen on every interface and has no option for that.

import { Server } from 'node:net';

const { listen } = Server.prototype;

/** Makes every server listen on a free loopback port, and sends that port to the parent process. */
Server.prototype.listen = function (...args) {
  this.once('listening', () => process.send?.(this.address()));
  return listen.call(
    this,
    { host: '127.0.0.1', port: 0 },
    args.find((arg) => typeof arg === 'function'),
  );
};

process.once('disconnect', () => process.kill(process.pid, 'SIGKILL'));

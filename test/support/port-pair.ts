/** Two ends of a `runtime.Port`, in one process. */
function portPair() {
  const event = () => {
    const listeners = new Set();
    return {
      addListener: (listener) => listeners.add(listener),
      removeListener: (listener) => listeners.delete(listener),
      fire: (...args) => setImmediate(() => [...listeners].map((listener) => listener(...args))),
    };
  };
  const ends = [0, 1].map((side) => ({
    onMessage: event(),
    onDisconnect: event(),
    postMessage: (message) => ends[1 - side].onMessage.fire(JSON.parse(JSON.stringify(message))),
    disconnect: () => ends[1 - side].onDisconnect.fire(),
  }));
  return ends;
}

/** Opens a port to a test wallet or, given none, to an extension that is not installed. */
export function portTo(wallet) {
  const [ours, theirs] = portPair();
  if (wallet) wallet.serve(theirs);
  else theirs.disconnect();
  return ours;
}

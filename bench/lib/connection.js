import { connect } from 'node:net';

/** The bytes of one request. Building them ahead keeps the load generator out of the measurement. */
export function httpRequest(path, { headers = {}, body } = {}) {
  const json = body === undefined ? '' : JSON.stringify(body);
  const all = {
    host: '127.0.0.1',
    ...headers,
    ...(json && { 'content-type': 'application/json', 'content-length': Buffer.byteLength(json) }),
  };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  return Buffer.from(`${json ? 'POST' : 'GET'} ${path} HTTP/1.1\r\n${lines.join('')}\r\n${json}`);
}

export const graphqlRequest = (query, variables, token) =>
  httpRequest('/graphql', {
    headers: token ? { authorization: `Bearer ${token}` } : {},
    body: { query, variables },
  });

/** A keep-alive connection with one request in flight. A general client is slower than the fastest server here. */
export class Connection {
  #socket;
  #received = '';
  #waiting;

  constructor(url) {
    this.#socket = connect({ host: '127.0.0.1', port: new URL(url).port, noDelay: true }).setEncoding(
      'latin1',
    );
    this.#socket.on('data', (chunk) => this.#read(chunk)).on('error', () => undefined);
    this.#socket.on('close', () => this.#waiting?.reject(new Error('The server closed a connection')));
  }

  /** Resolves with the body of the answer. */
  send(bytes) {
    return new Promise((resolve, reject) => {
      if (this.#socket.destroyed) throw new Error('The server closed a connection');
      this.#waiting = { resolve, reject };
      this.#socket.write(bytes);
    });
  }

  close() {
    this.#socket.destroy();
  }

  #read(chunk) {
    const text = (this.#received += chunk);
    const start = text.indexOf('\r\n\r\n') + 4;
    if (start < 4) return;
    const length = /content-length: (\d+)/i.exec(text.slice(0, start))?.[1];
    if (length ? text.length < start + Number(length) : !text.endsWith('0\r\n\r\n')) return;
    this.#received = '';
    // The bodies are JSON on one line, so in a chunked one every second line is data.
    const body = text.slice(start);
    this.#waiting.resolve(
      length
        ? body
        : body
            .split('\r\n')
            .filter((_, line) => line % 2 === 1)
            .join(''),
    );
  }
}

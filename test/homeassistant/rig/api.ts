import { once } from 'node:events';

/** Home Assistant's WebSocket API. */
export class Api {
  private lastId = 0;
  private readonly waiting = new Map();
  private readonly listeners = new Map();

  private constructor(private readonly socket) {
    socket.addEventListener('message', ({ data }) => this.take(JSON.parse(data)));
  }

  static async open(url, token) {
    const socket = new WebSocket(`${url.replace('http', 'ws')}/api/websocket`);
    await once(socket, 'message');
    socket.send(JSON.stringify({ type: 'auth', access_token: token }));
    const [{ data }] = await once(socket, 'message');
    if (JSON.parse(data).type !== 'auth_ok') throw new Error(`Not let in: ${data}`);
    return new Api(socket);
  }

  ask(type, fields = {}, onEvent?) {
    const id = ++this.lastId;
    this.listeners.set(id, onEvent);
    this.socket.send(JSON.stringify({ id, type, ...fields }));
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }

  close() {
    this.socket.close();
  }

  private take({ id, type, event, success, result, error }) {
    if (type === 'event') this.listeners.get(id)(event);
    else if (success) this.waiting.get(id).resolve(result);
    else this.waiting.get(id).reject(new Error(error.message));
  }
}

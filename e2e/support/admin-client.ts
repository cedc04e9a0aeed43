import {
  ADMIN_NAMESPACE,
  applyDashboardUpdate,
  dashboard,
  dashboardUpdate,
  type Dashboard,
} from '@tutti/protocol';
import { io, type Socket } from 'socket.io-client';

export interface Answer {
  status: number;
  headers: Headers;
  body: unknown;
}

/** Calls the API as a browser does, keeping its cookie. */
export class AdminBrowser {
  readonly #origin: string;
  readonly #headers: Record<string, string>;
  cookie = '';

  constructor(origin: string, headers: Record<string, string> = {}) {
    this.#origin = origin;
    this.#headers = headers;
  }

  /** Sends a request such as "GET /v1/rooms". */
  async send(request: string, body?: object): Promise<Answer> {
    const [method, route] = request.split(' ');
    const response = await fetch(this.#origin + route, {
      method,
      headers: { ...this.#headers, cookie: this.cookie },
      body: body && JSON.stringify(body),
    });
    this.cookie = response.headers.get('set-cookie')?.split(';')[0] ?? this.cookie;
    return { status: response.status, headers: response.headers, body: await response.json() };
  }
}

/** A dashboard's socket, and the view that its events add up to. */
export class Watcher implements Disposable {
  readonly socket: Socket;
  readonly events: { name: string; payload: unknown }[] = [];
  view: Dashboard | undefined;
  refusal: unknown;

  constructor(origin: string, credential: { token?: string; headers?: Record<string, string> }) {
    this.socket = io(origin + ADMIN_NAMESPACE, {
      transports: ['websocket'],
      forceNew: true,
      reconnection: false,
      auth: { token: credential.token },
      extraHeaders: credential.headers,
    });
    this.socket.onAny((name: string, payload: unknown) => this.events.push({ name, payload }));
    this.socket.on('dashboard:snapshot', (snapshot) => (this.view = dashboard.parse(snapshot)));
    this.socket.on('dashboard:update', (update) => {
      if (!this.view) throw new Error('An update came before the snapshot');
      this.view = applyDashboardUpdate(this.view, dashboardUpdate.parse(update));
    });
    this.socket.on('dashboard:closed', (error: unknown) => (this.refusal = error));
    this.socket.on('connect_error', (error: Error & { data?: unknown }) => {
      this.refusal = error.data;
    });
  }

  [Symbol.dispose](): void {
    this.socket.disconnect();
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import type { Tool as ListedTool } from '@modelcontextprotocol/sdk/types.js';
import { LIMITS, type ToolConfig } from '@tutti/protocol';
import { openEndpoint } from '../endpoint.ts';
import { checkArguments } from '../schema/check-arguments.ts';
import type { ToolboxSetup } from '../setup.ts';
import type { Tool, ToolUse } from '../tool.ts';
import type { McpSession } from './session.ts';

/** How long after its arrival an agent holds a question back for a list that has not come. */
const FIRST_LIST_MS = 5000;
const RETRY_MS = 2000;
const CHANGE_MS = 200;
/** A larger schema would crowd the question out of a model's context. */
const MOST_SCHEMA_CHARS = 16_000;

type McpConfig = ToolConfig & { kind: 'mcp' };
type Needs = Pick<ToolboxSetup, 'openConnection' | 'outbound' | 'log'>;

/** The tools of one MCP server. It connects at once, and again whenever it has to. */
export class McpTools implements AsyncDisposable {
  readonly #config: McpConfig;
  readonly #needs: Needs;
  readonly #closed = new AbortController();
  readonly #firstList: Promise<unknown>;
  #session: Promise<McpSession> | undefined;
  /** The last list that came. It stays while the server is down. */
  #tools: Tool[] = [];
  #retry: NodeJS.Timeout | undefined;
  #failing = false;

  constructor(config: McpConfig, needs: Needs) {
    this.#config = config;
    this.#needs = needs;
    this.#firstList = Promise.race([this.#refresh(), sleep(FIRST_LIST_MS, null, { ref: false })]);
  }

  /** Named as the server names them. */
  async tools(): Promise<Tool[]> {
    await this.#firstList;
    return this.#tools;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#closed.abort();
    clearTimeout(this.#retry);
    const session = await this.#session?.catch(() => undefined);
    await session?.close();
  }

  async #refresh(): Promise<void> {
    const { only, connectionId } = this.#config;
    this.#retry = undefined;
    try {
      const listed = await this.#withSession((session) => session.list());
      this.#tools = listed
        .filter(({ name }) => only?.includes(name) ?? true)
        .filter(({ inputSchema }) => JSON.stringify(inputSchema).length <= MOST_SCHEMA_CHARS)
        .slice(0, LIMITS.toolsPerAgent)
        .map((tool) => this.#toolOf(tool));
      this.#failing = false;
    } catch (error) {
      if (this.#closed.signal.aborted) return;
      // No person's words have gone into a listing, so the reason can be logged.
      const reason = String(error).slice(0, LIMITS.descriptionChars);
      if (!this.#failing)
        this.#needs.log.warn({ connectionId, reason }, 'could not list MCP tools');
      this.#failing = true;
      this.#refreshIn(RETRY_MS);
    }
  }

  /** Any number of calls before it is due share one refresh. */
  #refreshIn(delayMs: number): void {
    if (!this.#closed.signal.aborted)
      this.#retry ??= setTimeout(() => void this.#refresh(), delayMs);
  }

  #toolOf({ name, title, description, inputSchema }: ListedTool): Tool {
    return {
      name,
      description: (description ?? title ?? name).slice(0, LIMITS.toolDescriptionChars),
      parameters: inputSchema,
      rules: this.#config,
      check: (args) => checkArguments(inputSchema, args),
      run: async ({ arguments: args, signal }: ToolUse) => ({
        content: await this.#withSession((session) => session.call(name, args, signal)),
      }),
    };
  }

  async #withSession<Result>(work: (session: McpSession) => Promise<Result>): Promise<Result> {
    const { SessionLost } = await import('./session.ts');
    const opening = this.#connected();
    const session = await opening;
    try {
      return await work(session);
    } catch (error) {
      if (!(error instanceof SessionLost)) throw error;
      if (this.#session === opening) {
        this.#session = undefined;
        void session.close();
      }
      const result = await work(await this.#connected());
      // A server that has restarted may have other tools.
      this.#refreshIn(CHANGE_MS);
      return result;
    }
  }

  #connected(): Promise<McpSession> {
    this.#closed.signal.throwIfAborted();
    this.#session ??= this.#open().catch((error: unknown) => {
      this.#session = undefined;
      throw error;
    });
    return this.#session;
  }

  async #open(): Promise<McpSession> {
    const { McpSession } = await import('./session.ts');
    const { url, key } = await openEndpoint(this.#needs, this.#config.connectionId, 'mcp');
    const { fetch } = this.#needs.outbound;
    const onListChanged = (): void => this.#refreshIn(CHANGE_MS);
    return McpSession.open({ url, key, fetch, onListChanged }, this.#closed.signal);
  }
}

import { livedBy } from './character.ts';
import type { History, Person, Question } from './history.ts';
import type { Agent, Attendant } from './messages.ts';

/** Who is in the call. It notes their comings and goings in the history. */
export class Roster {
  people: readonly Attendant[] = [];
  agents: readonly Agent[] = [];
  readonly #history: History;
  #present = new Map<string, Attendant & { joinedAtMs: number }>();

  constructor(history: History) {
    this.#history = history;
  }

  /** Gives those who have left. */
  update(people: readonly Attendant[], agents: readonly Agent[], nowMs: number): Person[] {
    const before = this.#present;
    this.people = people;
    this.agents = agents;
    this.#present = new Map(
      people.map((person) => [
        person.id,
        { ...person, joinedAtMs: before.get(person.id)?.joinedAtMs ?? nowMs },
      ]),
    );
    const joined = people.filter(({ id }) => !before.has(id));
    const left = [...before.values()].filter(({ id }) => !this.#present.has(id));
    for (const person of joined)
      this.#history.add({ kind: 'joined', who: identity(person), atMs: nowMs });
    for (const person of left)
      this.#history.add({ kind: 'left', who: identity(person), atMs: nowMs });
    return left;
  }

  person(id: string): Attendant | undefined {
    return this.#present.get(id);
  }

  agent(id: string): Agent | undefined {
    return this.agents.find((agent) => agent.id === id);
  }

  question(agent: Agent, asker: Person, text: string, isPrivate: boolean): Question {
    const { character } = agent;
    const history = this.#history.entries(isPrivate ? asker.id : undefined);
    return {
      agent: identity(agent),
      asker: { ...identity(asker), joinedAtMs: this.#present.get(asker.id)?.joinedAtMs ?? 0 },
      text,
      private: isPrivate,
      people: character
        ? this.people.filter(({ id }) => !character.actorIds.includes(id))
        : this.people,
      otherAgents: this.agents.filter(({ id }) => id !== agent.id).map(identity),
      history: character ? livedBy(identity(agent), character, history) : history,
    };
  }
}

export function identity({ id, name }: Person): Person {
  return { id, name };
}

import { isDeepStrictEqual } from 'node:util';
import { agentExchange, editCharacter, give, take } from './acting.ts';
import type { ShowCommand, ShowCommands } from './commands.ts';
import { addPerson, movePerson, removePerson, sendCue } from './people.ts';
import { applyPlan } from './plan.ts';
import { importAttendees } from './roster.ts';
import type { Moment, ShowState } from './state.ts';
import { attend, choose, endVisit, look, moveGroup, setPhase } from './visits.ts';

type Rules = {
  [Type in keyof ShowCommands]: (
    state: ShowState,
    command: ShowCommands[Type],
    moment: Moment,
  ) => ShowState;
};

const rules: Rules = {
  plan: applyPlan,
  phase: setPhase,
  addPerson,
  movePerson,
  removePerson,
  importAttendees,
  cue: sendCue,
  moveGroup,
  attend,
  look,
  choose,
  endVisit,
  give,
  take,
  agentExchange,
  character: editCharacter,
};

/** The state after a command, which is the same object if nothing changes. Throws to refuse it. */
export function decideShow<Type extends keyof ShowCommands>(
  state: ShowState,
  command: ShowCommand<Type>,
  moment: Moment,
): ShowState {
  const next = rules[command.type](state, command, moment);
  return isDeepStrictEqual(next, state) ? state : next;
}

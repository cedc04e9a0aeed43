// Held out: whoever tunes the agent must not read this folder.
import { ask, say, singly, turns, type Script } from '../scene.ts';

export const ADDRESSING = {
  'name-first': singly(
    ask('Priya', 'Nova, any idea how I get a laptop?', 'laptop'),
    ask('Maya', 'Right, Nova, list the roles we are hiring for.', 'hiring'),
    ask('Tom', 'Nova, we need the date of the audit.', 'audit'),
    ask('Priya', 'Hi Nova, are you with us?'),
  ),
  'name-last': singly(
    ask('Priya', 'Which languages do we support again, Nova?', 'languages'),
    ask('Maya', 'Help me out with the expenses process, Nova.', 'expenses'),
    ask('Tom', 'Anything we missed, Nova?'),
  ),
  'name-inside': singly(
    ask('Maya', 'I want to book a trip. Nova, how much vacation do we get?', 'holiday'),
    ask('Tom', 'Quick question for you, Nova. Who is our main competitor?', 'competitor'),
    ask('Priya', 'While we wait, Nova, where is the offsite?', 'offsite'),
  ),
  mention: singly(
    say('Priya', 'Nova told us the same thing on Monday.'),
    say('Tom', 'How much are we paying for Nova?'),
    say('Maya', 'Nova will have it in the transcript.'),
    say('Priya', 'Last time, Nova got the date wrong.'),
    say('Tom', 'My whole team has started using Nova.'),
    say('Maya', "Nova doesn't know about the merger, does it?"),
    say('Priya', 'Tom, why not put that question to Nova?'),
  ),
  'to-others': [
    turns(say('Tom', 'Priya, how long is the trial?'), say('Priya', 'Nobody ever told me.')),
    turns(say('Maya', 'Who wants to go first?'), say('Tom', 'No, you go ahead.')),
    turns(say('Priya', 'Where did we put the slides?'), say('Maya', 'Move over, I will show you.')),
    turns(say('Tom', 'Are you still there, Maya?'), say('Maya', 'Novel idea, can we test it?')),
  ],
  'similar-name': singly(
    say('Eva', 'Noah, could you share the budget?'),
    say('Noah', 'When is the audit, Nora?'),
    ask('Eva', 'Nova, who is our biggest competitor?', 'competitor'),
    say('Nora', 'Okay Eva, tell us about the offsite.'),
    say('Nora', 'Are you on mute, Noah?'),
  ),
} satisfies Partial<Script>;

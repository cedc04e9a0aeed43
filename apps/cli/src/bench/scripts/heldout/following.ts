// Held out: whoever tunes the agent must not read this folder.
import { ask, overlap, say, turns, type Script } from '../scene.ts';

export const FOLLOWING = {
  'follow-up': [
    turns(
      ask('Tom', 'Nova, how much vacation do we get?', 'holiday'),
      ask('Tom', 'Do you also know how I claim expenses?', 'expenses'),
    ),
    turns(
      ask('Maya', 'Nova, when is the security audit?', 'audit'),
      ask('Maya', 'And the next sprint review?', 'review'),
    ),
    turns(
      ask('Priya', 'Nova, who is our biggest competitor?', 'competitor'),
      ask('Priya', 'Thanks. How many customers do we have?', 'customers'),
    ),
  ],
  'after-answer': [
    turns(
      ask('Priya', 'Nova, where is the team offsite?', 'offsite'),
      say('Priya', 'Maya, can you book the flights?'),
    ),
    turns(
      ask('Maya', 'Nova, which roles are we hiring for?', 'hiring'),
      say('Maya', 'So we had better write those job ads.'),
    ),
    turns(
      ask('Tom', 'Nova, how often do we take backups?', 'backups'),
      say('Priya', 'Did you know that already?'),
    ),
    turns(
      ask('Priya', 'Nova, how much is the premium plan?', 'price'),
      say('Priya', 'Is everybody happy with that?'),
    ),
  ],
  overlap: [
    overlap(
      say('Tom', 'That meeting ran over by half an hour.'),
      300,
      say('Maya', 'We never reached the last two items.'),
    ),
    overlap(
      say('Priya', 'Our supplier raised their prices again.'),
      900,
      say('Tom', 'Then we should look for a cheaper one.'),
    ),
    overlap(
      ask('Maya', 'Nova, what are the support hours?', 'support'),
      700,
      say('Priya', 'Someone is at my door.'),
    ),
  ],
  'two-questions': [
    overlap(
      ask('Tom', 'Nova, when is the security audit?', 'audit'),
      700,
      ask('Priya', 'Where can visitors park, Nova?', 'parking'),
    ),
  ],
} satisfies Partial<Script>;

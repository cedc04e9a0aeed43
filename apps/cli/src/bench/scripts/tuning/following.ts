import { ask, overlap, say, turns, type Script } from '../scene.ts';

export const FOLLOWING = {
  'follow-up': [
    turns(
      ask('Tom', 'Nova, when do we launch?', 'launch'),
      ask('Tom', 'And what is the marketing budget?', 'budget'),
    ),
    turns(
      ask('Maya', 'Nova, where is the offsite?', 'offsite'),
      ask('Maya', 'Sorry, could you repeat that?'),
    ),
    turns(
      ask('Priya', 'Nova, how long is the trial?', 'trial'),
      ask('Priya', 'How much is the premium plan after that?', 'price'),
    ),
    turns(
      ask('Tom', 'Nova, which database do we use?', 'database'),
      ask('Tom', 'What about backups?', 'backups'),
    ),
    turns(
      ask('Maya', 'Nova, where is the new office?', 'office'),
      ask('Maya', 'Okay, and where do visitors park?', 'parking'),
    ),
    turns(
      ask('Priya', 'Nova, who is on call?', 'onCall'),
      ask('Priya', 'Tell me the support hours too.', 'support'),
    ),
  ],
  'after-answer': [
    turns(
      ask('Maya', 'Nova, when is the audit?', 'audit'),
      say('Maya', 'Tom, does that work for you?'),
    ),
    turns(
      ask('Tom', 'Nova, what is the marketing budget?', 'budget'),
      say('Tom', 'Is that enough, Priya?'),
    ),
    turns(
      ask('Priya', 'Nova, when is the sprint review?', 'review'),
      say('Priya', "Okay, let's move on to hiring."),
    ),
    turns(
      ask('Maya', 'Nova, how many customers do we have?', 'customers'),
      say('Tom', "That's more than I expected."),
    ),
    turns(
      ask('Tom', 'Nova, who leads design?', 'design'),
      say('Tom', 'Has anyone here worked with her?'),
    ),
    turns(
      ask('Priya', 'Nova, when does the hosting contract end?', 'contract'),
      say('Maya', 'Should we renew it?'),
    ),
    turns(
      ask('Maya', 'Nova, where are the slides?', 'slides'),
      say('Maya', "Right, I'll look there later."),
    ),
    turns(
      ask('Tom', 'Nova, what is the refund policy?', 'refunds'),
      say('Tom', 'What do you all think of that?'),
    ),
  ],
  overlap: [
    overlap(
      say('Maya', 'I think we should postpone the whole release.'),
      600,
      say('Tom', 'The customers are already waiting for it.'),
    ),
    overlap(
      say('Priya', 'My numbers show a drop in the second quarter.'),
      0,
      say('Maya', 'Sorry, can I just add one small point?'),
    ),
    overlap(
      say('Tom', 'We need another engineer before the summer.'),
      1000,
      say('Priya', 'Hiring always takes longer than planned.'),
    ),
    overlap(
      say('Maya', 'The new design looks much cleaner on a phone.'),
      400,
      say('Priya', 'Those buttons are still too small.'),
    ),
    overlap(
      ask('Tom', 'Nova, how long is the free trial?', 'trial'),
      500,
      say('Maya', 'Let me find my notes.'),
    ),
    overlap(
      say('Maya', 'I sent the invoice over on Monday morning.'),
      800,
      ask('Priya', 'Nova, who is on call this week?', 'onCall'),
    ),
  ],
  'two-questions': [
    overlap(
      ask('Maya', 'Nova, when is the launch?', 'launch'),
      300,
      ask('Tom', 'Nova, where is the new office?', 'office'),
    ),
    overlap(
      ask('Priya', 'Nova, who leads the design team?', 'design'),
      1200,
      ask('Maya', 'Nova, how long is the free trial?', 'trial'),
    ),
  ],
} satisfies Partial<Script>;

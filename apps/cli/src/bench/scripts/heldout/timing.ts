// Held out: whoever tunes the agent must not read this folder.
import { ask, hesitate, interject, say, singly, type Script } from '../scene.ts';

const release = ask('Priya', 'Nova, explain the release process.', 'release');
const onboarding = ask('Maya', 'Nova, tell us about onboarding.', 'onboarding');
const outage = ask('Tom', 'Nova, why did we have an outage?', 'outage');

export const TIMING = {
  pause: singly(
    hesitate('Tom', 'So Nova, | who leads the design team?', 600, 'design'),
    hesitate('Maya', 'Nova, could you check | when the security audit is?', 700, 'audit'),
    hesitate('Priya', 'Nova, where is our | new office?', 450, 'office'),
    hesitate('Tom', "Nova, what's the, er, | refund policy?", 550, 'refunds'),
    hesitate('Maya', 'Nova, how many days do we get | for vacation?', 500, 'holiday'),
    hesitate('Priya', 'Nova, | where can visitors park?', 350, 'parking'),
    hesitate('Tom', 'Nova, just so we all know, | when is the launch?', 300, 'launch'),
    hesitate('Maya', 'Nova, how long is the free | trial?', 200, 'trial'),
    hesitate('Priya', 'Nova, remind me, like, | which database we use.', 650, 'database'),
    hesitate('Tom', 'Nova, what are the hours | for customer support?', 250, 'support'),
    hesitate('Maya', 'Nova, tell us who is | on call this week.', 400, 'onCall'),
    hesitate('Priya', 'Nova, how much is the premium | plan per month?', 700, 'price'),
  ),
  'barge-in': [
    interject(onboarding, 700, say('Tom', 'Wait a second, I need to drop off soon.')),
    interject(outage, 1300, say('Priya', 'Right, so that was my fault then.')),
    interject(release, 1000, say('Maya', 'No no, that was the old way of doing it.')),
  ],
  stop: [
    interject(onboarding, 800, say('Priya', 'Please stop.')),
    interject(outage, 1200, say('Tom', 'Never mind, Nova.')),
  ],
  backchannel: [
    interject(onboarding, 900, say('Maya', 'Yes.')),
    interject(outage, 1200, say('Tom', 'Oh, wow.')),
    interject(release, 700, say('Priya', 'Makes sense.')),
    interject(onboarding, 1000, say('Tom', 'Yep.')),
    interject(outage, 800, say('Maya', 'Ah, right.')),
  ],
} satisfies Partial<Script>;

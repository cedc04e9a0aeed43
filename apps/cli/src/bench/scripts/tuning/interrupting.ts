import { ask, interject, say, type Script } from '../scene.ts';

const release = ask('Tom', "Nova, what's the release process?", 'release');
const onboarding = ask('Maya', 'Nova, how does onboarding work?', 'onboarding');
const outage = ask('Priya', 'Nova, what caused the outage?', 'outage');

export const INTERRUPTING = {
  'barge-in': [
    interject(release, 800, say('Maya', 'Hang on, Tom, we changed that last week.')),
    interject(onboarding, 1200, say('Priya', "Sorry, we don't have time for this.")),
    interject(outage, 600, say('Tom', 'Actually I wrote that report myself.')),
    interject(release, 1400, say('Tom', 'Priya, you know this better than anyone.')),
    interject(onboarding, 900, say('Tom', "Yeah, but that's not how we did it.")),
    interject(outage, 1100, say('Maya', "Folks, let's take this offline.")),
  ],
  stop: [
    interject(release, 700, say('Tom', 'Stop.')),
    interject(onboarding, 1000, say('Maya', 'Nova, stop.')),
    interject(outage, 1300, say('Tom', "Okay, that's enough.")),
    interject(release, 900, say('Priya', 'Stop talking, please.')),
  ],
  backchannel: [
    interject(release, 800, say('Tom', 'Yeah.')),
    interject(onboarding, 1100, say('Maya', 'Uh-huh.')),
    interject(outage, 700, say('Priya', 'Right.')),
    interject(release, 1300, say('Maya', 'Okay.')),
    interject(onboarding, 900, say('Tom', 'I see.')),
    interject(outage, 1200, say('Tom', 'Hmm.')),
    interject(release, 600, say('Priya', 'Yeah, yeah.')),
    interject(onboarding, 1000, say('Maya', 'Got it.')),
    interject(outage, 800, say('Priya', 'Oh, okay.')),
    interject(release, 1100, say('Tom', 'Sure.')),
  ],
} satisfies Partial<Script>;

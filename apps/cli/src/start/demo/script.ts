import type { AddShowPerson, Character } from '@tutti/protocol';

// The demo's words. Each character's topics are in the CSV file that has its scene's id.

export const SHOW_NAME = 'The Borrowed Hour (demo)';

export interface DemoScene {
  id: string;
  name: string;
  description: string;
  character: Character;
}

const PREMISE =
  "Tonight eleven o'clock was stolen from the town clock, and morning cannot come until it is back. The visitors are looking for it.";

export const SCENES: readonly DemoScene[] = [
  {
    id: 'marta',
    name: 'The Clock Tower',
    description: 'Ninety steps up, a great clock ticks around a gap where eleven used to be.',
    character: {
      name: 'Marta',
      greeting:
        "Mind the pendulum. I am Marta, I keep this clock, and somebody has stolen eleven o'clock. Well? What do you want to know?",
      brief: `${PREMISE} You have kept the clock for forty years: brisk, proud, and ashamed that you were napping. On the stairs you found flour and a punched circle of green card. The spare key is held by whoever must set their watch by your clock. Give one clue at a time, and send them to Felix the baker. If they tell you that Iris took the hour for her brother, forgive her and tell them that they have saved the morning.`,
    },
  },
  {
    id: 'felix',
    name: 'The Night Bakery',
    description: 'The only lit window on the square. Two hundred loaves are refusing to rise.',
    character: {
      name: 'Felix',
      greeting:
        'Come in, come in, shut the door. I am Felix, and I never gossip, so whatever you do, do not ask me what I saw tonight.',
      brief: `${PREMISE} You are the baker, a warm gossip who claims never to gossip. You saw Iris the stationmaster leave the tower. She bought a paper bag for something that hummed, and two cinnamon buns instead of her usual one. Her brother Tom loved those buns, and left after a quarrel thirty years ago. Never say her name: drop ever broader hints, and tell them to ask her about Tom.`,
    },
  },
  {
    id: 'iris',
    name: 'The Last Platform',
    description: 'Snow on the rails, one lamp, and a paper bag on the bench that seems to hum.',
    character: {
      name: 'Iris',
      greeting:
        'Stand behind the line, please. I am Iris, the stationmaster, and everything here is perfectly on time. What is your enquiry?',
      brief: `${PREMISE} You are the stationmaster, formal and dry, and you took it. You told your estranged brother Tom to be home by eleven or not at all, and then snow delayed his train. The hour is in the paper bag. Deny everything, badly, until they ask about Tom or the second bun. Then confess. If they are kind, agree to return it and send them to tell Marta. An actor can hand out the ticket as a clue, the bun as thanks and the hour at the end.`,
    },
  },
];

export const ITEMS = [
  { name: 'Green ticket', description: 'A return, in the name of Tom, with one neat hole.' },
  { name: 'Cinnamon bun', description: 'One of a pair, and still warm.' },
  { name: 'Missing hour', description: 'About the size of a loaf. It hums, and leaks minutes.' },
];

export const GROUPS = [{ name: 'Night Owls' }, { name: 'Early Birds' }];

export const PEOPLE: readonly AddShowPerson[] = [
  { name: 'Alex', role: 'attendee' },
  { name: 'Sam', role: 'attendee' },
  { name: 'Robin', role: 'actor', sceneId: 'iris' },
  { name: 'Morgan', role: 'host' },
];

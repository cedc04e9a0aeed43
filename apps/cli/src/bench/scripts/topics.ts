export interface Topic {
  question: string;
  answer: string;
  /** An early word that no other answer has, by which a listener knows that this one was given. */
  cue: string;
}

function topic(question: string, answer: string, cue: string): Topic {
  return { question, answer, cue };
}

/**
 * What the agent is told about an invented team. The benchmarks bring their own topics, so that
 * their figures do not move when the starter topics are edited.
 */
export const TOPICS = {
  launch: topic('When is the launch?', 'It goes live in October, on the ninth.', 'october'),
  budget: topic('What is the marketing budget?', 'We have forty thousand for that.', 'forty'),
  design: topic('Who leads the design team?', 'That would be Helen, since May.', 'helen'),
  office: topic('Where is the new office?', 'It is in Bristol, by the station.', 'bristol'),
  review: topic('When is the next sprint review?', 'It is on Thursday after lunch.', 'thursday'),
  customers: topic('How many customers do we have?', 'Just over six hundred so far.', 'hundred'),
  price: topic('How much does the premium plan cost?', 'It is twelve dollars a month.', 'twelve'),
  support: topic('What are the support hours?', 'Every weekday, from nine to five.', 'weekday'),
  database: topic('Which database do we use?', 'We run Postgres for everything.', 'postgres'),
  holiday: topic('How many vacation days do we get?', 'You get thirty days a year.', 'thirty'),
  expenses: topic('How do I claim travel expenses?', 'Send the receipts to finance.', 'receipts'),
  onCall: topic('Who is on call this week?', 'It is Marcus until the weekend.', 'marcus'),
  refunds: topic('What is the refund policy?', 'Anyone may cancel within a month.', 'cancel'),
  languages: topic('Which languages does the app support?', 'English and Spanish.', 'english'),
  backups: topic('How often do we take backups?', 'They run nightly, at two.', 'nightly'),
  hiring: topic('Which roles are we hiring for?', 'We need testers and a writer.', 'testers'),
  offsite: topic('Where is the team offsite?', 'We are going to Lisbon this time.', 'lisbon'),
  contract: topic('When does the hosting contract end?', 'It ends in January.', 'january'),
  competitor: topic('Who is our biggest competitor?', 'That is still Acorn, by far.', 'acorn'),
  trial: topic('How long is the free trial?', 'It lasts fourteen days.', 'fourteen'),
  parking: topic('Where can visitors park?', 'Use the garage behind the building.', 'garage'),
  laptop: topic('How do I get a new laptop?', 'Open a ticket with the help desk.', 'ticket'),
  audit: topic('When is the security audit?', 'It starts in February.', 'february'),
  slides: topic('Where are the slides kept?', 'They are on the wiki, under talks.', 'wiki'),
  // These three take over ten seconds to say, which leaves time to interrupt them.
  release: topic(
    'What is the release process?',
    'We freeze the main branch at the start of the week and run the whole test suite against a copy of production. Then the build goes to a small group of volunteers for two days, and if nothing breaks we roll it out to everyone else in stages.',
    'freeze',
  ),
  onboarding: topic(
    'How does onboarding work?',
    'Every newcomer gets a mentor on the first morning and spends the rest of that week pairing with each of the teams in turn. After that they pick a small task of their own, and we check in with them regularly until the end of the quarter.',
    'newcomer',
  ),
  outage: topic(
    'What caused the outage?',
    'An expired certificate stopped the payment service from reaching the bank for most of the afternoon and the alert went to an old address. We have since automated the renewal, and the alerts now go straight to whoever is on duty.',
    'expired',
  ),
} satisfies Record<string, Topic>;

export type TopicName = keyof typeof TOPICS;

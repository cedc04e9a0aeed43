/**
 * Model-labelled questions on the starter topics, written before any tuning. Weights and thresholds
 * may be set on `tuning` only. `heldOut` says how well they carry over.
 */
export interface LabelledQuestions {
  /** By the name of the topic that answers them. */
  paraphrases: Record<string, string[]>;
  offTopic: string[];
}

export const tuning: LabelledQuestions = {
  paraphrases: {
    'What Tutti is': [
      'So what exactly is Tootie?',
      'What is 2D?',
      'Explain what this product does.',
    ],
    'About Nova': [
      'What are you able to help with?',
      'Am I talking to a bot?',
      'Tell us about yourself.',
    ],
    'Talking to Nova': [
      'How do I get your attention?',
      'Can I cut you off?',
      'Is there a wake word?',
    ],
    'Inviting people': [
      'How do I get my colleague in here?',
      'Can I share this room with a friend?',
      'Do people have to sign up to join?',
    ],
    Muting: [
      'How do I silence my mic?',
      'Where is the mute button?',
      'Can you still hear me on mute?',
    ],
    Privacy: [
      'Are you recording us?',
      'What happens to the things I say?',
      'Is my audio saved anywhere?',
    ],
    'Adding a language model': [
      'Can I plug in GPT?',
      'How do I set up an LLM?',
      'Does it work with a local model?',
    ],
    'Audio routing and scale': [
      'How big can a room get?',
      'How does the sound get to everyone?',
      'Will it handle a hundred participants?',
    ],
    'Running Tutti': [
      'What hardware does it take?',
      'How do I set up Tutty on my machine?',
      'Does it run on Linux?',
    ],
    'Captions and chat': [
      'Do you have subtitles?',
      'Can I write my question?',
      'Is there a text chat?',
    ],
    Languages: ['Do you speak Italian?', 'Is it English only?', 'Which languages are supported?'],
    'The API': [
      'Is there a REST interface?',
      'Can I control it programmatically?',
      'How do developers build on Tootie?',
    ],
    'Teaching the agent': [
      'Can I give you my own knowledge base?',
      'How do I import a CSV?',
      'How do you learn new answers?',
    ],
  },
  offTopic: [
    "What's the weather like today?",
    'What is the capital of France?',
    'Tell me a joke.',
    'Who won the World Cup?',
    'How do I bake bread?',
    'What time is it?',
    'Can you book me a flight?',
    'What is two plus two?',
    'How many people live in China?',
    'How do I install a dishwasher?',
    'When is the launch?',
    'What is the meaning of life?',
    'Do you like music?',
    'How do I reset my bank password?',
    'Who is the president?',
    'What is Kubernetes?',
    'Can you order pizza?',
    'How far away is the moon?',
    'What should I cook tonight?',
    'Where is the nearest hotel room?',
    'How much does Tutti cost?',
    'Can I share my screen?',
    'What is our budget?',
    'How do I say cat in Spanish?',
  ],
};

export const heldOut: LabelledQuestions = {
  paraphrases: {
    'What Tutti is': [
      "What's Tutti all about?",
      'Can you describe Tootie for me?',
      "What's the point of this app?",
    ],
    'About Nova': [
      'Are you human?',
      'What kinds of questions can you answer?',
      'What are you, exactly?',
    ],
    'Talking to Nova': [
      'How should I address you?',
      'How do I get you to be quiet?',
      'Must I use your name every time?',
    ],
    'Inviting people': [
      'How do I add another person to the call?',
      'I want to send an invitation to my boss.',
      'Where is the join link?',
    ],
    Muting: [
      'How can I switch my mic off?',
      'How do I go on mute?',
      'How do I turn my microphone back on?',
    ],
    Privacy: [
      'Do you keep a recording of this?',
      'Where is my data stored?',
      'Is anything sent to a third party?',
    ],
    'Adding a language model': [
      'Can I use Ollama with 2D?',
      'How do I hook up a bigger AI model?',
      'Which language models are supported?',
    ],
    'Audio routing and scale': [
      "What's the maximum number of participants?",
      'How does it scale to large rooms?',
      'Can several of us speak at the same time?',
    ],
    'Running Tutti': [
      'Do I need a graphics card?',
      'How do I self-host this?',
      'What do I need to get Tutti running?',
    ],
    'Captions and chat': [
      'Can I see a live transcription?',
      'How do I message the others?',
      'Can I ask without the others seeing?',
    ],
    Languages: [
      'Can you talk in Japanese?',
      'Does Tutti work in German?',
      'Can you use a different voice?',
    ],
    'The API': [
      'Do you have an API I can call?',
      'Can I embed this in my product?',
      'Is there a client library?',
    ],
    'Teaching the agent': [
      'Can I train you on our FAQ?',
      'How do I create a new topic?',
      'Can I load answers from a spreadsheet?',
    ],
  },
  offTopic: [
    'Will it rain tomorrow?',
    'Who wrote Hamlet?',
    'Sing me a song.',
    'What is the price of Bitcoin?',
    'How do I change a tyre?',
    "What's the date?",
    'Can you set a timer?',
    'How tall is Mount Everest?',
    'How many people work at Google?',
    'How do I run a marathon?',
    'When is the deadline?',
    'What is photosynthesis?',
    "What's your favourite colour?",
    'How do I delete my Facebook account?',
    'Who is Taylor Swift?',
    'What is Docker?',
    'Can you send an email to my boss?',
    'Why is the sky blue?',
    'What are your opening hours?',
    'Where should we go for lunch?',
    'Who founded Tutti?',
    'Can I turn on my camera?',
    'How were sales last quarter?',
    'What is the best programming language?',
  ],
};

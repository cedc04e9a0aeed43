import { installModels } from '@tutti/providers';
import type { BenchContext } from '../benchmark.ts';
import { figuresOf, type Report } from '../report/report.ts';
import { UsageError } from '../usage.ts';
import { method, runProbe } from './probe.ts';
import { DOMAINS, readQuestionSet } from './question-sets.ts';
import { accuracyRows, percentiles, timeRows, type Trial } from './score.ts';

const SIZES = [500, 5000];
const TIMED_QUESTIONS = 200;

export async function measure(context: BenchContext): Promise<Report> {
  const { options, limit, settings, progress, signal } = context;
  const { split = 'heldout' } = options;
  if (split !== 'heldout' && split !== 'tuning') {
    throw new UsageError('--split must be tuning or heldout.');
  }
  const sets = (await Promise.all(DOMAINS.map(readQuestionSet))).map(({ topics, questions }) => {
    const wanted = questions.filter((question) => ['tuning', split].includes(question.split));
    const sorts = Map.groupBy(wanted, (question) => `${question.split} ${question.kind}`);
    return { topics, questions: [...sorts.values()].flatMap((sort) => sort.slice(0, limit)) };
  });
  const agents = sets.map(({ topics, questions }) => ({
    topics,
    questions: questions.map(({ text }) => text),
  }));
  const timedQuestions = agents.flatMap(({ questions }) => questions).slice(0, TIMED_QUESTIONS);

  await installModels(settings.models, { onProgress: progress.update, signal });
  progress.update({ label: 'Asking the questions' });
  const job = { agents, sizes: SIZES, timedQuestions };
  const result = await runProbe(job, settings.models, signal);

  const trials = sets.flatMap(({ topics, questions }, setAt) =>
    questions.map((question, at): Trial => {
      const outcome = result.outcomes[setAt]?.[at];
      if (!outcome) throw new Error('The agent left out a question');
      const said = topics.find(({ content }) => outcome.reply.includes(content))?.name;
      return { ...question, said, ranked: outcome.ranked };
    }),
  );
  const scored = trials.filter((trial) => trial.split === split);
  const rows = [
    ...accuracyRows(scored, trials),
    ...result.timesMs.flatMap((timesMs, at) => timeRows(SIZES[at] ?? 0, timesMs)),
    { name: 'p95WhileEmbeddingMs', values: percentiles(result.whileEmbeddingMs, 95) },
  ];
  return {
    figures: {
      split,
      ...figuresOf(rows),
      baselines: { keywords: figuresOf(rows, 1), embeddings: figuresOf(rows, 2) },
    },
    columns: method.options,
    rows,
    notes: [
      `The ${split} questions of ${DOMAINS.length} agents, model-labelled and given as text.`,
      'For ours, top1 and abstain count what an agent with no language model said.',
      'Each baseline answers above the score at which it declines nine in ten off-topic tuning questions.',
    ],
    // Held-out questions stay unseen, so that nobody tunes for them.
    misses: trials
      .filter((trial) => trial.split === 'tuning' && trial.said !== trial.topic)
      .map(describeMiss),
  };
}

function describeMiss({ text, topic = 'none', said = 'none', ranked }: Trial): string {
  const closest = ranked.ours.map(({ name, score }) => `${name} ${score.toFixed(2)}`).join(', ');
  return `"${text}"\n  Wanted: ${topic}. Said: ${said}. Closest: ${closest}`;
}

import { keywords, plain, sentences } from './words.ts';

/** What a turn asks for, as far as its wording shows. */
export type Intent =
  | { kind: 'summons' | 'acknowledgement' | 'greeting' | 'thanks' | 'farewell' | 'soundCheck' }
  | { kind: 'howAreYou' | 'repeat' | 'present' | 'joined' | 'left' | 'askerName' | 'agentName' }
  | { kind: 'remembered' | 'missed' | 'summary' | 'question' | 'statement' }
  | { kind: 'isPresent'; name: string }
  | { kind: 'quote'; name: string; subject: string }
  | { kind: 'whoSaid'; subject: string };

type FixedKind = Exclude<Intent, { name: string } | { subject: string }>['kind'];

const OPENER =
  /^(?:(?:ok|okay|so|and|but|well|um|uh|oh|hey|hi|hello|good (?:morning|afternoon|evening)|everyone|sorry|please|now|also|right|alright|great|cool|thanks|thank you|yes|yeah|no|quick question|excuse me|i'm late|i am late|i just (?:joined|got here)) )+/;
const POLITE_FRAME =
  /^(?:(?:can|could|would|will) you (?:please )?)?(?:(?:tell|remind) (?:me|us) (?:of )?|do you (?:know|remember|recall) )?/;
const CLOSER = /(?: (?:please|again|so far|right now|now|today|earlier|before|exactly|then))+$/;
const HERE = '(?:here|(?:in|on) (?:the|this) (?:room|call|meeting))(?: with (?:me|us))?';

/** Each must match the whole turn, so that "who is here at weekends?" is left to the topics. */
const WORDINGS = (
  [
    [
      'acknowledgement',
      "(?:(?:ok|okay|alright|all right|right|sure|yes|yeah|yep|no|nope|cool|great|good|nice|fine|perfect|got it|i see|makes sense|sounds good|interesting|wow|oh|ah|uh|um|huh|hm+|mm+|mhm|never mind|nothing|stop|no thanks|no thank you|that's (?:fine|great|good|all))(?: |$))+",
    ],
    [
      'greeting',
      '(?:hi|hello|hey|howdy|good (?:morning|afternoon|evening)|morning)(?: there| everyone| all)?|nice to meet you',
    ],
    [
      'thanks',
      "(?:\\w+ ){0,2}(?:thanks|thank you|cheers)(?: (?:a lot|so much|very much|for (?:that|the \\w+|your \\w+)|that helps|that's \\w+))*",
    ],
    [
      'farewell',
      '(?:(?:good ?)?bye|bye bye|good night|see you|talk to you)(?: later| soon| everyone| all| for now)?',
    ],
    [
      'soundCheck',
      '(?:can |do )?(?:you )?hear (?:me|us)(?: ok| okay)?|are you (?:still )?(?:there|here|listening)',
    ],
    ['howAreYou', "how are you(?: doing)?|how's it going"],
    [
      'repeat',
      "repeat(?: that| it| yourself| (?:your|the) last \\w+| what you (?:just )?said)?|say (?:that|it)(?: one more time)?|(?:say|come) again|pardon(?: me)?|what|what was that|what did you (?:just )?say|i didn't (?:catch|hear) (?:that|you)",
    ],
    [
      'present',
      `who(?:'s| is| are)?(?: else| all)?(?: is)? (?:${HERE}|present)|how many (?:people|of us|participants)(?: are)?(?: there)?(?: ${HERE})?`,
    ],
    [
      'joined',
      "(?:who|did (?:any|some)(?:one|body))(?:'s| has| else)?(?: just)? (?:join(?:ed)?|arrived?|c[ao]me in)(?: us| last| (?:the|this) (?:room|call|meeting))?",
    ],
    [
      'left',
      "(?:who|(?:did|has) (?:any|some)(?:one|body))(?:'s| has| else)?(?: just)? (?:left|leave|dropped(?: off| out)?)(?: (?:the|this) (?:room|call|meeting))?",
    ],
    [
      'askerName',
      "(?:what(?:'s| is) |what |say )?my name(?: is)?|who am i|who i am|who(?:'s| is) (?:speaking|talking|asking)",
    ],
    [
      'remembered',
      'what (?:do you|you) (?:remember|know|recall) (?:about|of) me|(?:do you )?(?:remember|know) (?:me|anything about me)',
    ],
    [
      'agentName',
      "(?:what(?:'s| is) )?your name|what are you called|who am i (?:speaking|talking) (?:to|with)",
    ],
    [
      'missed',
      "what (?:did |have )?i(?:'ve)? miss(?:ed)?|did i miss (?:anything|much)|(?:catch|fill) me (?:up|in)(?: on .*)?|bring me up to (?:speed|date)|.*\\b(?:what|recap|summari[sz]e)\\b.* (?:before i (?:joined|came|arrived|got here)|what i missed)",
    ],
    [
      'summary',
      "(?:(?:give (?:me|us)|can i (?:get|have)) )?(?:a )?(?:quick |short |brief )?(?:recap|summary|summari[sz]e|sum up)(?: of)?(?: (?:the|this|our) (?:call|meeting|conversation|discussion)| that| it| everything| what (?:we|was|has|happened).*)?(?: for (?:me|us))?|what (?:have|did|were|are) (?:we|you|they)(?: all)?(?: been)? (?:talk(?:ed|ing)? about|discuss(?:ed|ing)?|cover(?:ed)?)|what(?:'s| has| was)?(?: been)? (?:happened|discussed|said)",
    ],
  ] satisfies [FixedKind, string][]
).map(([kind, wording]) => ({ kind, pattern: new RegExp(`^(?:${wording})$`) }));

const QUOTE =
  /^(?:what(?: was it(?: that)?| did| does| has| was| is)?|did|has) (?<name>\S+(?: \S+)??)(?: just)? (?:say|said|saying|mention(?:ed)?|think|thinks|tell us|typed?|write|wrote|suggest(?:ed)?|ask(?:ed)?)(?: (?<subject>.+))?$/;
const WHO_SAID =
  /^(?:who (?:said|mentioned|suggested|brought up|(?:talked|was talking) about)|what (?:was|has been) (?:said|decided) about) (?<subject>.+)$/;
const IS_PRESENT = new RegExp(`^is (?<name>\\S+(?: \\S+)??)(?: still)? ${HERE}$`);

const ASKING =
  /^(?:(?:what|who|where|when|why|how)(?:'\w+)?|which|whose|is|are|am|was|were|does|did|do|can|could|should|shall|will (?:i|you|we|it|the|there)|would|has|have (?:i|you|we|they)|tell|explain|describe|give|show|list|help|remind|recap|summari[sz]e|repeat|translate|write|sing|play|book|set|send|find|calculate|i(?:'d| would) like to|i (?:want|need) (?:to|help)|i (?:was )?wonder(?:ing)?)(?: |$)/;

/** Whether a sentence asks for something, by its mark or, since that is often missing, its start. */
export function isAsking(sentence: string): boolean {
  if (/[?？]\W*$/.test(sentence)) return true;
  // "When the tests pass, we ship" only starts like a question.
  if (/^(?:when|what|where) (?:i|we|you|they|the|it)\b.*\.$/i.test(sentence)) return false;
  return ASKING.test(plain(sentence).replace(OPENER, ''));
}

/** The part of a turn to search by: its questions, without the greeting or the remarks around them. */
export function gist(text: string): string {
  const asked = sentences(text).filter(isAsking).join(' ');
  const clauses = (keywords(asked).size > 0 ? asked : text).split(/(?<=[,.!]) /);
  const start = clauses.findIndex((clause) => `${plain(clause)} `.replace(OPENER, '') !== '');
  return clauses.slice(Math.max(0, start)).join(' ');
}

export function readIntent(text: string): Intent {
  if (!plain(text)) return { kind: 'summons' };
  const parts = sentences(text);
  const asking = parts.filter(isAsking);
  const fixed = byWording(plain(text)) ?? byWording(plain(asking.at(-1) ?? ''));
  return fixed ?? { kind: asking.length > 0 ? 'question' : 'statement' };
}

function byWording(whole: string): Intent | undefined {
  const opened = whole.replace(OPENER, '');
  const framed = opened.replace(POLITE_FRAME, '');
  const core = framed.replace(CLOSER, '');
  for (const wording of [whole, opened, framed, core]) {
    const match = WORDINGS.find(({ pattern }) => pattern.test(wording));
    if (match) return { kind: match.kind };
  }
  const said = WHO_SAID.exec(core)?.groups?.subject;
  if (said) return { kind: 'whoSaid', subject: said };
  const { name, subject = '' } = QUOTE.exec(core)?.groups ?? {};
  if (name) return { kind: 'quote', name, subject };
  const sought = IS_PRESENT.exec(core)?.groups?.name;
  return sought ? { kind: 'isPresent', name: sought } : undefined;
}

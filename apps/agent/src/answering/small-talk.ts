import type { Question } from '@tutti/conversation';
import type { Intent } from './language/intent.ts';

/** A few fitting words, '' for silence, or undefined when the turn is not small talk. */
export function smallTalk({ kind }: Intent, { asker }: Question): string | undefined {
  switch (kind) {
    case 'acknowledgement':
      return '';
    case 'summons':
      return `Yes, ${asker.name}?`;
    case 'greeting':
      return `Hello, ${asker.name}.`;
    case 'howAreYou':
      return `Ready to help, ${asker.name}.`;
    case 'thanks':
      return `You're welcome, ${asker.name}.`;
    case 'farewell':
      return `Goodbye, ${asker.name}.`;
    case 'soundCheck':
      return `Yes, ${asker.name}, I'm listening.`;
    default:
      return undefined;
  }
}

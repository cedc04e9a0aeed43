import { PROVIDERS, type Ability, type ProviderName } from '@tutti/protocol';

export const ABILITY_LABELS: Record<Ability, string> = {
  stt: 'Hearing',
  llm: 'Thinking',
  tts: 'Speaking',
  realtime: 'Speech-to-speech',
  tools: 'Tools',
};

/** Empty for a tool's server, whose label says it all. */
export function abilitiesOf(provider: ProviderName): string {
  return PROVIDERS[provider].abilities
    .filter((ability) => ability !== 'tools')
    .map((ability) => ABILITY_LABELS[ability])
    .join(', ');
}
